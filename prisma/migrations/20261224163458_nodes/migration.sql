-- AlterTable
ALTER TABLE "SiteGateway" ADD COLUMN     "pairing" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "SharedSecret" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "SharedSecret_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "CommandArrival" (
    "id" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CommandArrival_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BrowserCable" (
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "site" TEXT NOT NULL,
    "target" TEXT NOT NULL,
    "nodeId" TEXT NOT NULL,

    CONSTRAINT "BrowserCable_pkey" PRIMARY KEY ("projectId","deviceId")
);

-- CreateTable
CREATE TABLE "QueuedJob" (
    "id" TEXT NOT NULL,
    "askerId" TEXT NOT NULL,
    "input" BYTEA NOT NULL,
    "result" BYTEA,

    CONSTRAINT "QueuedJob_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SimulationFile" (
    "path" TEXT NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "SimulationFile_pkey" PRIMARY KEY ("path")
);

-- CreateIndex
CREATE INDEX "CommandArrival_at_idx" ON "CommandArrival"("at");

-- AddForeignKey
ALTER TABLE "BrowserCable" ADD CONSTRAINT "BrowserCable_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;
-- A job lives for seconds and is of no use after a crash, so it is neither logged nor compressed.
ALTER TABLE "QueuedJob" SET UNLOGGED,
    ALTER COLUMN "input" SET STORAGE EXTERNAL,
    ALTER COLUMN "result" SET STORAGE EXTERNAL;
