-- AlterTable
ALTER TABLE "DocumentUpdate" ADD COLUMN     "supersededAt" INTEGER,
ALTER COLUMN "authorId" DROP NOT NULL;

-- CreateTable
CREATE TABLE "CompactedEdits" (
    "id" BIGSERIAL NOT NULL,
    "projectId" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "revisions" INTEGER[],
    "firstRevision" INTEGER NOT NULL,
    "lastRevision" INTEGER NOT NULL,

    CONSTRAINT "CompactedEdits_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "CompactedEdits_projectId_lastRevision_idx" ON "CompactedEdits"("projectId", "lastRevision");

-- AddForeignKey
ALTER TABLE "CompactedEdits" ADD CONSTRAINT "CompactedEdits_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;
