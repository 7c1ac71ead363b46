FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
# Without install scripts, which would compile native parts that only the tests use.
RUN npm ci --ignore-scripts --no-audit --no-fund && npm pack --pack-destination /tmp

FROM node:22-bookworm-slim
COPY --from=build /tmp/parley-scheduler-*.tgz /tmp/
RUN npm install --global --no-audit --no-fund /tmp/parley-scheduler-*.tgz && npm cache clean --force
USER node
ENTRYPOINT ["parley"]
CMD ["--help"]
