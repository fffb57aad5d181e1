-- CreateTable
CREATE TABLE "DownloadSettings" (
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "options" JSON NOT NULL,

    CONSTRAINT "DownloadSettings_pkey" PRIMARY KEY ("projectId","deviceId")
);

-- AddForeignKey
ALTER TABLE "DownloadSettings" ADD CONSTRAINT "DownloadSettings_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;
