# One image for the gateway and every worker. Build it from the repository's root:
#   docker build --file deploy/Dockerfile --tag tunda:1.2.0 .
FROM python:3.11-slim-bookworm AS build

WORKDIR /source
COPY requirements/runtime.txt requirements/
RUN python -m venv /opt/tunda \
    && /opt/tunda/bin/pip install --no-cache-dir --requirement requirements/runtime.txt
COPY . .
RUN /opt/tunda/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm

RUN groupadd --gid 10001 tunda \
    && useradd --no-log-init --uid 10001 --gid tunda --home-dir /tmp --no-create-home tunda \
    && install --directory --owner tunda --group tunda /data /data/results
COPY --from=build /opt/tunda /opt/tunda
ENV PATH=/opt/tunda/bin:$PATH \
    TUNDA_RESULTS_URL=/data/results
USER 10001:10001
WORKDIR /data
EXPOSE 8000
CMD ["tunda", "gateway", "--host", "0.0.0.0", "--port", "8000"]
