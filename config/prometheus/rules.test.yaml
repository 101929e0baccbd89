# promtool test rules config/prometheus/rules.test.yaml
rule_files: [rules.yaml]
evaluation_interval: 1m

tests:
  - name: one of two instances is enough, and none is not
    interval: 1m
    input_series:
      - {series: 'up{job="warrener",instance="a"}', values: 0x20}
      - {series: 'up{job="warrener",instance="b"}', values: 1x10 0x10}
    alert_rule_test:
      - {eval_time: 10m, alertname: WarrenerDown, exp_alerts: []}
      - eval_time: 14m
        alertname: WarrenerDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No instance of Warrener answers. Nothing watches RabbitMQ, and nothing is scaled.

  - name: a start is not an outage
    interval: 1m
    input_series:
      - {series: 'warrener_ready{instance="a"}', values: 0x2 1x20}
      - {series: 'warrener_ready{instance="b"}', values: 0x20}
    alert_rule_test:
      - eval_time: 6m
        alertname: WarrenerNotReady
        exp_alerts:
          - exp_labels: {severity: warning, instance: b}
            exp_annotations: {summary: Warrener on b is not ready. Its /readyz says why.}

  - name: a lost event feed counts only while polls work
    interval: 1m
    input_series:
      - {series: 'warrener_event_feed_connected{rabbitmq_cluster="prod"}', values: 0x20}
      - {series: 'warrener_last_poll_age_seconds{rabbitmq_cluster="prod"}', values: 3x20}
      - {series: 'warrener_event_feed_connected{rabbitmq_cluster="dead"}', values: 0x20}
      - {series: 'warrener_last_poll_age_seconds{rabbitmq_cluster="dead"}', values: 0+60x20}
    alert_rule_test:
      - eval_time: 12m
        alertname: WarrenerEventFeedDown
        exp_alerts:
          - exp_labels: {severity: warning, rabbitmq_cluster: prod}
            exp_annotations: {summary: Warrener gets no events from prod. Its log says why.}

  - name: lost events are told of at once
    interval: 1m
    input_series:
      - {series: 'warrener_event_buffer_overflowed{rabbitmq_cluster="prod"}', values: 1x14 0x5}
    alert_rule_test:
      - eval_time: 1m
        alertname: WarrenerLostEvents
        exp_alerts:
          - exp_labels: {severity: warning, rabbitmq_cluster: prod}
            exp_annotations:
              summary: Events of prod overflowed Warrener's queue in RabbitMQ, and some were lost.
      - {eval_time: 16m, alertname: WarrenerLostEvents, exp_alerts: []}

  - name: lag that shrinks is catching up
    interval: 1m
    input_series:
      - {series: 'warrener_topology_lag_records{instance="a"}', values: 900000-10000x20}
      - {series: 'warrener_topology_lag_records{instance="b"}', values: 20000+1000x20}
    alert_rule_test:
      - eval_time: 15m
        alertname: WarrenerFallingBehind
        exp_alerts:
          - exp_labels: {severity: warning, instance: b}
            exp_annotations:
              summary: Warrener on b does not keep up with its events. Give it more CPU, or add an instance.

  - name: one rejected record passes, and a stream of them does not
    interval: 1m
    input_series:
      - {series: warrener_rejected_total, values: 0 1x29 2+1x20}
    alert_rule_test:
      - {eval_time: 17m, alertname: WarrenerRejectsInput, exp_alerts: []}
      - eval_time: 48m
        alertname: WarrenerRejectsInput
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Warrener keeps getting input that it cannot read. "warrener tail rejected" shows it.

  - name: a workload is stale when no instance has a fresh answer
    interval: 1m
    input_series:
      - {series: 'warrener_workload_stale{workload="mailer",instance="a"}', values: 1x20}
      - {series: 'warrener_workload_stale{workload="mailer",instance="b"}', values: 0x10 1x10}
    alert_rule_test:
      - {eval_time: 10m, alertname: WarrenerRecommendationStale, exp_alerts: []}
      - eval_time: 17m
        alertname: WarrenerRecommendationStale
        exp_alerts:
          - exp_labels: {severity: warning, workload: mailer}
            exp_annotations:
              summary: The workload mailer has no fresh recommendation, so it is not being scaled.
