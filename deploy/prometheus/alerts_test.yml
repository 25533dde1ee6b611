# promtool test rules alerts_test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a service is down when its last replica fails or drops out of discovery
    interval: 1m
    input_series:
      - { series: 'up{job="driveline", service="gateway", instance="a"}', values: 1x20 }
      - { series: 'up{job="driveline", service="gateway", instance="b"}', values: 0x20 }
      - { series: 'up{job="driveline", service="bearings"}', values: 1x5 0x14 }
      - { series: 'up{job="driveline", service="couplings"}', values: 1x5 stale }
      - { series: 'up{job="driveline", service="slewing_rings"}', values: 1x20 }
      - { series: 'up{job="driveline", service="cardan_shafts"}', values: 1x20 }
    alert_rule_test:
      - { alertname: DrivelineServiceDown, eval_time: 5m }
      - alertname: DrivelineServiceDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: { service: bearings, severity: critical }
            exp_annotations: { summary: No replica of bearings answers. Its log says why it stopped. }
          - exp_labels: { service: couplings, severity: critical }
            exp_annotations: { summary: No replica of couplings answers. Its log says why it stopped. }

  - name: a lost bus alerts, and a quick reconnection does not
    interval: 1m
    input_series:
      - { series: 'driveline_bus_connected{service="gateway", instance="a"}', values: 1x10 }
      - { series: 'driveline_bus_connected{service="gateway", instance="b"}', values: 1 0 1 1 0x6 }
    alert_rule_test:
      - { alertname: DrivelineBusDisconnected, eval_time: 1m }
      - alertname: DrivelineBusDisconnected
        eval_time: 6m
        exp_alerts:
          - exp_labels: { service: gateway, severity: critical }
            exp_annotations: { summary: A replica of gateway has lost NATS. }

  - name: shares are of one process's requests, not diluted by the service's count of the same ones
    interval: 1m
    input_series:
      - { series: 'driveline_requests_total{service="gateway", code="ok"}', values: 0+905x20 }
      - { series: 'driveline_requests_total{service="gateway", code="timeout"}', values: 0+80x20 }
      - { series: 'driveline_requests_total{service="gateway", code="overloaded"}', values: 0+15x20 }
      - { series: 'driveline_requests_total{service="bearings", code="ok"}', values: 0+905x20 }
    alert_rule_test:
      - alertname: DrivelineRequestsFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: { service: gateway, severity: critical }
            exp_annotations: { summary: gateway fails 8% of its requests. }
      - alertname: DrivelineOverloaded
        eval_time: 15m
        exp_alerts:
          - exp_labels: { service: gateway, severity: warning }
            exp_annotations: { summary: gateway turns away 1.5% of its requests. Add replicas. }

  - name: bad input and a few failures wake nobody
    interval: 1m
    input_series:
      - { series: 'driveline_requests_total{service="gateway", code="invalid_request"}', values: 0+955x20 }
      - { series: 'driveline_requests_total{service="gateway", code="internal"}', values: 0+40x20 }
      - { series: 'driveline_requests_total{service="gateway", code="overloaded"}', values: 0+5x20 }
    alert_rule_test:
      - { alertname: DrivelineRequestsFailing, eval_time: 15m }
      - { alertname: DrivelineOverloaded, eval_time: 15m }

  - name: slow sizing alerts, and a long upload does not
    interval: 1m
    input_series:
      - series: 'driveline_request_duration_seconds_bucket{service="couplings", endpoint="coupling", le="1"}'
        values: 0+90x20
      - series: 'driveline_request_duration_seconds_bucket{service="couplings", endpoint="coupling", le="5"}'
        values: 0+100x20
      - series: 'driveline_request_duration_seconds_bucket{service="couplings", endpoint="coupling", le="+Inf"}'
        values: 0+100x20
      - series: 'driveline_request_duration_seconds_bucket{service="gateway", endpoint="submit_job", le="5"}'
        values: 0+10x20
      - series: 'driveline_request_duration_seconds_bucket{service="gateway", endpoint="submit_job", le="+Inf"}'
        values: 0+10x20
    alert_rule_test:
      - { alertname: DrivelineSlow, eval_time: 5m }
      - alertname: DrivelineSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: { service: couplings, severity: warning }
            exp_annotations: { summary: couplings takes over 1 s for more than 5% of its sizing requests. }

  - name: dropped messages alert at once, and cache errors only when they last
    interval: 1m
    input_series:
      - { series: 'driveline_bus_dropped_messages_total{service="bearings"}', values: 0x4 7x15 }
      - { series: 'driveline_cache_errors_total{service="bearings"}', values: 0+5x20 }
      - { series: 'driveline_cache_errors_total{service="couplings"}', values: 0x11 1x8 }
    alert_rule_test:
      - alertname: DrivelineMessagesDropped
        eval_time: 6m
        exp_alerts:
          - exp_labels: { service: bearings, severity: warning }
            exp_annotations: { summary: "bearings dropped bus messages: too many, or with an unfit reply subject." }
      - { alertname: DrivelineMessagesDropped, eval_time: 15m }
      - alertname: DrivelineCacheFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: { service: bearings, severity: warning }
            exp_annotations: { summary: "bearings cannot use Redis. Its answers are the same, but slower." }

  - name: replicas that disagree on a catalogue alert, once a rollout has had its time
    interval: 1m
    input_series:
      - { series: 'driveline_catalog_info{kind="coupling", version="old", instance="a"}', values: 1x20 }
      - { series: 'driveline_catalog_info{kind="coupling", version="new", instance="b"}', values: 1x20 }
      - { series: 'driveline_catalog_info{kind="cardan_shaft", version="same", instance="c"}', values: 1x20 }
      - { series: 'driveline_catalog_info{kind="cardan_shaft", version="same", instance="d"}', values: 1x20 }
    alert_rule_test:
      - { alertname: DrivelineCatalogsDiffer, eval_time: 5m }
      - alertname: DrivelineCatalogsDiffer
        eval_time: 15m
        exp_alerts:
          - exp_labels: { kind: coupling, severity: critical }
            exp_annotations:
              summary: Replicas hold different coupling catalogues, so their answers can differ. Restart them.

  - name: a backlog alerts when it stands still, and is counted once for two gateways
    interval: 1m
    input_series:
      - { series: 'driveline_job_backlog_rows{instance="a"}', values: 900-20x20 500x19 0x30 }
      - { series: 'driveline_job_backlog_rows{instance="b"}', values: 900-20x20 500x19 0x30 }
    alert_rule_test:
      - { alertname: DrivelineJobsStalled, eval_time: 20m }
      - alertname: DrivelineJobsStalled
        eval_time: 38m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "500 rows of jobs are waiting, and none is being done." }
      - { alertname: DrivelineJobsStalled, eval_time: 70m }

  - name: a store alerts before it is full, and a gateway that has not yet measured it does not
    interval: 1m
    input_series:
      - { series: 'driveline_job_store_bytes{instance="a"}', values: 790x9 850x10 }
      - { series: 'driveline_job_store_limit_bytes{instance="a"}', values: 1000x20 }
      - { series: 'driveline_job_store_bytes{instance="b"}', values: 0x20 }
      - { series: 'driveline_job_store_limit_bytes{instance="b"}', values: 0x20 }
    alert_rule_test:
      - { alertname: DrivelineJobStoreFilling, eval_time: 9m }
      - alertname: DrivelineJobStoreFilling
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "The job store is 85% full. Delete finished jobs, or make it larger." }

  - name: a failed write alerts at once, and until it has stayed away
    interval: 1m
    input_series:
      - { series: 'driveline_job_store_failing{instance="a"}', values: 0x4 1 0 1 0x10 }
      - { series: 'driveline_job_store_failing{instance="b"}', values: 0x18 }
    alert_rule_test:
      - { alertname: DrivelineJobStoreFailing, eval_time: 4m }
      - alertname: DrivelineJobStoreFailing
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "NATS cannot write jobs to its disk. Make room on the disk, then restart NATS." }
      - { alertname: DrivelineJobStoreFailing, eval_time: 12m }
