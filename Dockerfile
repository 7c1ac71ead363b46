FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
# `npm ci` also builds the bundle.
RUN npm ci --no-audit --no-fund && npm pack --ignore-scripts --pack-destination /tmp

FROM node:22-bookworm-slim
COPY --from=build /tmp/parley-scheduler-*.tgz /tmp/
RUN npm install --global --no-audit --no-fund /tmp/parley-scheduler-*.tgz && npm cache clean --force
USER node
ENTRYPOINT ["parley"]
CMD ["--help"]
