-- CreateTable
CREATE TABLE "Template" (
    "id" TEXT NOT NULL,
    "organisationId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "group" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "comment" TEXT NOT NULL,
    "content" JSON NOT NULL,
    "authorName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Template_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Library" (
    "id" TEXT NOT NULL,
    "organisationId" TEXT NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "Library_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LibraryFBox" (
    "id" TEXT NOT NULL,
    "libraryId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "withdrawn" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "LibraryFBox_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FBoxVersion" (
    "typeId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "definition" JSON NOT NULL,
    "source" JSON NOT NULL,
    "note" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "FBoxVersion_pkey" PRIMARY KEY ("typeId","version")
);

-- CreateIndex
CREATE UNIQUE INDEX "Template_organisationId_kind_group_name_key" ON "Template"("organisationId", "kind", "group", "name");

-- CreateIndex
CREATE UNIQUE INDEX "Library_organisationId_name_key" ON "Library"("organisationId", "name");

-- CreateIndex
CREATE INDEX "LibraryFBox_libraryId_idx" ON "LibraryFBox"("libraryId");

-- AddForeignKey
ALTER TABLE "Template" ADD CONSTRAINT "Template_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Library" ADD CONSTRAINT "Library_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LibraryFBox" ADD CONSTRAINT "LibraryFBox_libraryId_fkey" FOREIGN KEY ("libraryId") REFERENCES "Library"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FBoxVersion" ADD CONSTRAINT "FBoxVersion_typeId_fkey" FOREIGN KEY ("typeId") REFERENCES "LibraryFBox"("id") ON DELETE CASCADE ON UPDATE CASCADE;
