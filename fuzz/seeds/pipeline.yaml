workloads:
  - {name: mailer, queues: [mail], minReplicas: 0, maxWait: 100ms}
  - {name: worker, queues: [jobs, mail], combine: max, maxStepUp: 2, consumersPerReplica: 3}
  - {name: counter, queues: [jobs], targetBacklog: 10}
  - {name: biller, stream: {name: log, reader: billing}}
alerts:
  tune:
    - {rule: BacklogHigh, limit: 100}
    - {rule: ConsumersBelowMinimum, limit: 3}
    - {rule: OldMessage, limit: 1m}
  rules:
    - {name: Slow, raise: waitSeconds > 30 || backlogGrowthRate5m / ackRate1m > 2}
    - {name: Filling, about: node, raise: diskFreeGrowthRate1m < 0 || uptimeSeconds < 0}
    - {name: Busy, about: cluster, raise: publishRate1m > 1000 || connectionGrowthRate15m > 1}
