apiVersion: 1
providers:
  - name: Jonaki
    type: file
    options: {path: /etc/grafana/jonaki}
