-- AlterTable
ALTER TABLE "BuiltDiagram" ADD COLUMN     "elementLines" TEXT NOT NULL DEFAULT '[]';
