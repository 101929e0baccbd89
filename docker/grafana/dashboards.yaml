apiVersion: 1
providers:
  - {name: Warrener, type: file, options: {path: /etc/grafana/dashboards}}
