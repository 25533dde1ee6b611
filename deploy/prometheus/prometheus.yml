global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  # The dashboards and alerts need this job's name and the label `service`.
  - job_name: driveline
    # Docker's DNS answers a service's name with the address of every replica.
    dns_sd_configs:
      - names: [gateway, bearings, couplings, slewing_rings, cardan_shafts]
        type: A
        port: 8080
        refresh_interval: 15s
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service
