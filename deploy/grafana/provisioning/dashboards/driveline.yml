apiVersion: 1
providers:
  - name: Driveline
    folder: Driveline
    type: file
    options:
      path: /etc/grafana/dashboards
