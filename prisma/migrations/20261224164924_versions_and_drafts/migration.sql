-- CreateEnum
CREATE TYPE "DraftState" AS ENUM ('working', 'review', 'merged');

-- CreateTable
CREATE TABLE "Version" (
    "projectId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL,
    "outlineHash" TEXT NOT NULL,
    "addressesHash" TEXT NOT NULL,
    "name" TEXT,
    "event" TEXT,
    "authorNames" TEXT[],
    "changedTitles" TEXT[],
    "changedCount" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Version_pkey" PRIMARY KEY ("projectId","number")
);

-- CreateTable
CREATE TABLE "VersionText" (
    "projectId" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "VersionText_pkey" PRIMARY KEY ("projectId","hash")
);

-- CreateTable
CREATE TABLE "Draft" (
    "projectId" TEXT NOT NULL,
    "state" "DraftState" NOT NULL DEFAULT 'working',
    "baseOutlineHash" TEXT NOT NULL,
    "baseAddressesHash" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "mergedAs" INTEGER,
    "mergedRevision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Draft_pkey" PRIMARY KEY ("projectId")
);

-- CreateTable
CREATE TABLE "Approval" (
    "draftId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "userName" TEXT NOT NULL,
    "outlineHash" TEXT NOT NULL,

    CONSTRAINT "Approval_pkey" PRIMARY KEY ("draftId","userId")
);

-- AddForeignKey
ALTER TABLE "Version" ADD CONSTRAINT "Version_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "VersionText" ADD CONSTRAINT "VersionText_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Draft" ADD CONSTRAINT "Draft_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_draftId_fkey" FOREIGN KEY ("draftId") REFERENCES "Draft"("projectId") ON DELETE CASCADE ON UPDATE CASCADE;
