-- CreateEnum
CREATE TYPE "OnlineMode" AS ENUM ('simulation', 'virtual', 'target');

-- CreateTable
CREATE TABLE "SiteGateway" (
    "id" TEXT NOT NULL,
    "organisationId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "codeHash" TEXT,
    "codeExpiresAt" TIMESTAMPTZ(3),
    "profile" JSON,
    "lastSeenAt" TIMESTAMPTZ(3),

    CONSTRAINT "SiteGateway_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "GatewayKey" (
    "id" SERIAL NOT NULL,
    "hash" TEXT NOT NULL,
    "gatewayId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "GatewayKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OnlineSettings" (
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "mode" "OnlineMode" NOT NULL,
    "gatewayId" TEXT,
    "target" TEXT,

    CONSTRAINT "OnlineSettings_pkey" PRIMARY KEY ("projectId","deviceId")
);

-- CreateTable
CREATE TABLE "ConfirmedProgram" (
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "buildId" TEXT NOT NULL,
    "register" INTEGER NOT NULL,
    "programCrc" TEXT NOT NULL,

    CONSTRAINT "ConfirmedProgram_pkey" PRIMARY KEY ("projectId","deviceId")
);

-- CreateIndex
CREATE UNIQUE INDEX "SiteGateway_codeHash_key" ON "SiteGateway"("codeHash");

-- CreateIndex
CREATE UNIQUE INDEX "SiteGateway_organisationId_name_key" ON "SiteGateway"("organisationId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "GatewayKey_hash_key" ON "GatewayKey"("hash");

-- CreateIndex
CREATE INDEX "GatewayKey_gatewayId_idx" ON "GatewayKey"("gatewayId");

-- CreateIndex
CREATE INDEX "OnlineSettings_gatewayId_idx" ON "OnlineSettings"("gatewayId");

-- AddForeignKey
ALTER TABLE "SiteGateway" ADD CONSTRAINT "SiteGateway_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "GatewayKey" ADD CONSTRAINT "GatewayKey_gatewayId_fkey" FOREIGN KEY ("gatewayId") REFERENCES "SiteGateway"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OnlineSettings" ADD CONSTRAINT "OnlineSettings_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OnlineSettings" ADD CONSTRAINT "OnlineSettings_gatewayId_fkey" FOREIGN KEY ("gatewayId") REFERENCES "SiteGateway"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ConfirmedProgram" ADD CONSTRAINT "ConfirmedProgram_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;
