-- CreateTable
CREATE TABLE "BuiltDiagram" (
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "buildId" TEXT NOT NULL,
    "fileId" TEXT NOT NULL,
    "format" INTEGER NOT NULL,
    "source" TEXT NOT NULL,
    "signals" TEXT NOT NULL,
    "fboxLines" TEXT NOT NULL,

    CONSTRAINT "BuiltDiagram_pkey" PRIMARY KEY ("projectId","deviceId","buildId","fileId")
);

-- AddForeignKey
ALTER TABLE "BuiltDiagram" ADD CONSTRAINT "BuiltDiagram_projectId_deviceId_buildId_fkey" FOREIGN KEY ("projectId", "deviceId", "buildId") REFERENCES "Build"("projectId", "deviceId", "buildId") ON DELETE CASCADE ON UPDATE CASCADE;
