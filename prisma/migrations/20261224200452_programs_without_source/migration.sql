-- AlterTable
ALTER TABLE "ConfirmedProgram" ALTER COLUMN "register" DROP NOT NULL;
