# The gateway and a service both count a request that passes through them, so requests are never added up across
# the label `service`.
groups:
  - name: driveline
    rules:
      - alert: DrivelineServiceDown
        # A stopped container drops out of discovery and leaves no `up` of 0, hence a line for each name.
        expr: |
          max by (service) (
            up{job="driveline"}
            or label_replace(vector(0), "service", "gateway", "", "")
            or label_replace(vector(0), "service", "bearings", "", "")
            or label_replace(vector(0), "service", "couplings", "", "")
            or label_replace(vector(0), "service", "slewing_rings", "", "")
            or label_replace(vector(0), "service", "cardan_shafts", "", "")
          ) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "No replica of {{ $labels.service }} answers. Its log says why it stopped."

      - alert: DrivelineBusDisconnected
        expr: min by (service) (driveline_bus_connected) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "A replica of {{ $labels.service }} has lost NATS."

      - alert: DrivelineRequestsFailing
        expr: |
          sum by (service) (rate(driveline_requests_total{code=~"internal|unavailable|timeout"}[5m]))
            / sum by (service) (rate(driveline_requests_total[5m])) > 0.05
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} fails {{ $value | humanizePercentage }} of its requests."

      - alert: DrivelineOverloaded
        expr: |
          sum by (service) (rate(driveline_requests_total{code="overloaded"}[5m]))
            / sum by (service) (rate(driveline_requests_total[5m])) > 0.01
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} turns away {{ $value | humanizePercentage }} of its requests. Add replicas."

      - alert: DrivelineSlow
        expr: |
          histogram_quantile(0.95, sum by (service, le) (rate(driveline_request_duration_seconds_bucket{
            endpoint=~"coupling|cardan_shaft|rolling_bearing|plain_bearing|slewing_ring|shaft|drive_line"
          }[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} takes over 1 s for more than 5% of its sizing requests."

      - alert: DrivelineMessagesDropped
        expr: sum by (service) (increase(driveline_bus_dropped_messages_total[5m])) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} dropped bus messages: too many, or with an unfit reply subject."

      - alert: DrivelineCacheFailing
        expr: sum by (service) (rate(driveline_cache_errors_total[5m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} cannot use Redis. Its answers are the same, but slower."

      - alert: DrivelineCatalogsDiffer
        expr: count by (kind) (count by (kind, version) (driveline_catalog_info)) > 1
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: "Replicas hold different {{ $labels.kind }} catalogues, so their answers can differ. Restart them."

      - alert: DrivelineJobsStalled
        # Every gateway reports the one queue that they share.
        expr: max(driveline_job_backlog_rows) > 0 and max(changes(driveline_job_backlog_rows[10m])) == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value }} rows of jobs are waiting, and none is being done."

      - alert: DrivelineJobStoreFilling
        expr: max(driveline_job_store_bytes / (driveline_job_store_limit_bytes > 0)) > 0.8
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "The job store is {{ $value | humanizePercentage }} full. Delete finished jobs, or make it larger."

      - alert: DrivelineJobStoreFailing
        # Over a while, as each restart of NATS hides the fault until the next write.
        expr: max(max_over_time(driveline_job_store_failing[2m])) == 1
        labels: { severity: critical }
        annotations:
          summary: "NATS cannot write jobs to its disk. Make room on the disk, then restart NATS."
