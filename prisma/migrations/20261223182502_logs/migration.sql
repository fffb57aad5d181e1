-- CreateTable
CREATE TABLE "SymbolRename" (
    "id" SERIAL NOT NULL,
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "renamed" JSON NOT NULL,

    CONSTRAINT "SymbolRename_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ValueLog" (
    "id" UUID NOT NULL,
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "fileId" TEXT NOT NULL,
    "gatewayId" TEXT NOT NULL,
    "controllerKey" TEXT NOT NULL,
    "controller" JSON NOT NULL,
    "site" TEXT,
    "addresses" TEXT[],
    "buildId" TEXT,
    "periodMs" INTEGER NOT NULL,
    "authorName" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "stoppedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ValueLog_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LogSample" (
    "logId" UUID NOT NULL,
    "time" BIGINT NOT NULL,
    "sinceMs" INTEGER,
    "status" TEXT NOT NULL,
    "buildId" TEXT,
    "clock" TEXT,
    "values" INTEGER[],

    CONSTRAINT "LogSample_pkey" PRIMARY KEY ("logId","time")
);

-- CreateIndex
CREATE INDEX "SymbolRename_projectId_deviceId_revision_idx" ON "SymbolRename"("projectId", "deviceId", "revision");

-- CreateIndex
CREATE INDEX "ValueLog_projectId_fileId_idx" ON "ValueLog"("projectId", "fileId");

-- CreateIndex
CREATE INDEX "ValueLog_gatewayId_stoppedAt_idx" ON "ValueLog"("gatewayId", "stoppedAt");

-- AddForeignKey
ALTER TABLE "SymbolRename" ADD CONSTRAINT "SymbolRename_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ValueLog" ADD CONSTRAINT "ValueLog_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LogSample" ADD CONSTRAINT "LogSample_logId_fkey" FOREIGN KEY ("logId") REFERENCES "ValueLog"("id") ON DELETE CASCADE ON UPDATE CASCADE;
