-- AlterTable
ALTER TABLE "Project" ADD COLUMN     "draftOfId" TEXT;

-- CreateIndex
CREATE INDEX "Project_draftOfId_idx" ON "Project"("draftOfId");

-- AddForeignKey
ALTER TABLE "Project" ADD CONSTRAINT "Project_draftOfId_fkey" FOREIGN KEY ("draftOfId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;
