FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
# The package holds what runs, and the lock file says with which libraries.
RUN npm ci --ignore-scripts --no-audit --no-fund \
  && npm run build \
  && npm pack --loglevel=error \
  && tar -xzf pcd-studio-*.tgz \
  && npm ci --omit=dev --ignore-scripts --no-audit --no-fund \
  && rm -r node_modules/@pcd \
  && mv node_modules package/

FROM node:22-bookworm-slim
COPY --from=build /source/package /opt/pcd-studio
RUN chmod +x /opt/pcd-studio/bin/pcd.js \
  && ln -s /opt/pcd-studio/bin/pcd.js /usr/local/bin/pcd \
  && install -d -o node -g node /data
USER node
ENV PCD_DATA=/data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=10s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["pcd"]
CMD ["serve", "--host", "0.0.0.0"]
