# For compose.yaml. config/warrener.yaml shows the other settings.
clusters:
  - name: compose
    amqp: amqp://demo:${RABBIT_PASSWORD}@rabbitmq:5672

workloads:
  - name: mailer
    queues: [mail]

kafka:
  bootstrapServers: kafka:9092

http:
  listen: ":9464"
  allowUnauthenticated: true    # the port is published on loopback only
