apiVersion: 1
datasources:
  - name: Jonaki
    type: influxdb
    access: proxy
    url: http://127.0.0.1:8086
    user: jonaki
    isDefault: true
    jsonData: {dbName: jonaki}
    secureJsonData:
      password: $INFLUX_PASSWORD
