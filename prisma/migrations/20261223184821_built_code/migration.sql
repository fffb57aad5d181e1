-- CreateTable
CREATE TABLE "BuiltCode" (
    "projectId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "buildId" TEXT NOT NULL,
    "fileId" TEXT NOT NULL,
    "elementId" TEXT NOT NULL,
    "format" INTEGER NOT NULL,
    "source" TEXT NOT NULL,
    "statements" TEXT NOT NULL,
    "operands" TEXT NOT NULL,

    CONSTRAINT "BuiltCode_pkey" PRIMARY KEY ("projectId","deviceId","buildId","fileId","elementId")
);

-- AddForeignKey
ALTER TABLE "BuiltCode" ADD CONSTRAINT "BuiltCode_projectId_deviceId_buildId_fkey" FOREIGN KEY ("projectId", "deviceId", "buildId") REFERENCES "Build"("projectId", "deviceId", "buildId") ON DELETE CASCADE ON UPDATE CASCADE;
