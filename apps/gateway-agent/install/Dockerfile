FROM node:22-slim
WORKDIR /opt/pcd-gateway
COPY package.json pcd-gateway.js LICENSE ./
RUN npm install --omit=dev && npm cache clean --force && install -d -o node /data
USER node
ENV PCD_GATEWAY_DATA=/data
VOLUME /data
ENTRYPOINT ["node", "pcd-gateway.js"]
