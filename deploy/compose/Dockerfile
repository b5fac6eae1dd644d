FROM eclipse-temurin:17-jre
RUN useradd --system --uid 1883 jonaki && install -d -o jonaki -m 700 /var/lib/jonaki
COPY jonaki.jar /opt/jonaki/
COPY lib /opt/jonaki/lib
COPY bin /opt/jonaki/bin
USER jonaki
ENTRYPOINT ["/opt/jonaki/bin/jonaki", "controller", "--site", "/etc/jonaki/site.yaml"]
