# For a cluster's own Prometheus, which must be allowed to list pods: finds every pod of deploy/kubernetes.
rule_files: [alerts.yml]

scrape_configs:
  - job_name: driveline
    scrape_interval: 15s
    kubernetes_sd_configs:
      - role: pod
        selectors:
          - { role: pod, label: app.kubernetes.io/name=driveline }
    relabel_configs:
      - source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_component]
        target_label: service
