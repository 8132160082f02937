FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/creamtag && /opt/creamtag/bin/pip install --no-cache-dir '/source[encoder,servers]'

FROM python:3.11-slim-bookworm
COPY --from=build /opt/creamtag /opt/creamtag
RUN useradd --uid 10001 --user-group --create-home creamtag && install -d -o creamtag -g creamtag -m 700 /data /backups
ENV PATH=/opt/creamtag/bin:$PATH CREAMTAG_HOME=/data
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health'); exit(c.getresponse().status != 200)"]
ENTRYPOINT ["creamtag"]
# Beyond loopback it needs a token, so the first run is: docker run --rm -v creamtag:/data creamtag token create admin --role admin
CMD ["serve", "--host", "0.0.0.0"]
