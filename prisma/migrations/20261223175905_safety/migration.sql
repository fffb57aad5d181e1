-- CreateEnum
CREATE TYPE "CommandOutcome" AS ENUM ('sent', 'done', 'failed');

-- AlterTable
ALTER TABLE "Build" ADD COLUMN     "written" JSON;

-- CreateTable
CREATE TABLE "Control" (
    "controllerKey" TEXT NOT NULL,
    "holderId" TEXT NOT NULL,
    "holderName" TEXT NOT NULL,
    "usedAt" TIMESTAMPTZ(3) NOT NULL,
    "askerId" TEXT,
    "askerName" TEXT,
    "askedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Control_pkey" PRIMARY KEY ("controllerKey")
);

-- CreateTable
CREATE TABLE "CommandRecord" (
    "id" SERIAL NOT NULL,
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "controllerKey" TEXT NOT NULL,
    "site" TEXT,
    "userId" TEXT,
    "userName" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "summary" TEXT NOT NULL,
    "changes" JSON NOT NULL DEFAULT '[]',
    "outcome" "CommandOutcome" NOT NULL,
    "error" TEXT,

    CONSTRAINT "CommandRecord_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Override" (
    "id" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "controllerKey" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "value" INTEGER NOT NULL,
    "ownerName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "isConfirmed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Override_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "CommandRecord_projectId_deviceId_id_idx" ON "CommandRecord"("projectId", "deviceId", "id");

-- CreateIndex
CREATE INDEX "CommandRecord_controllerKey_id_idx" ON "CommandRecord"("controllerKey", "id");

-- CreateIndex
CREATE INDEX "Override_controllerKey_idx" ON "Override"("controllerKey");

-- AddForeignKey
ALTER TABLE "CommandRecord" ADD CONSTRAINT "CommandRecord_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Override" ADD CONSTRAINT "Override_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;
