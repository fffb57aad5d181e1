-- CreateEnum
CREATE TYPE "MemberRole" AS ENUM ('guest', 'viewer', 'engineer', 'commissioner', 'admin');

-- Engineers could command plants until now, so they become commissioners.
ALTER TABLE "Membership" ALTER COLUMN "role" TYPE "MemberRole"
  USING (CASE "role" WHEN 'admin' THEN 'admin' ELSE 'commissioner' END)::"MemberRole";

-- Made anew, as a value that is added to an enum cannot be used in the same transaction.
DROP TYPE "Role";
CREATE TYPE "Role" AS ENUM ('viewer', 'engineer', 'commissioner', 'admin');

-- AlterTable
ALTER TABLE "Invitation" ADD COLUMN     "inviterId" TEXT,
ADD COLUMN     "projectRole" "Role",
ADD COLUMN     "role" "MemberRole" NOT NULL DEFAULT 'commissioner';

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "accessVersion" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "identity" TEXT,
ADD COLUMN     "sessionEpoch" INTEGER NOT NULL DEFAULT 0,
ALTER COLUMN "passwordHash" DROP NOT NULL;

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PasswordReset" (
    "userId" TEXT NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PasswordReset_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "Attempts" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Attempts_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "ProjectRole" (
    "projectId" TEXT NOT NULL,
    "organisationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "role" "Role" NOT NULL,

    CONSTRAINT "ProjectRole_pkey" PRIMARY KEY ("projectId","userId")
);

-- CreateTable
CREATE TABLE "SiteRole" (
    "gatewayId" TEXT NOT NULL,
    "organisationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "role" "Role" NOT NULL,

    CONSTRAINT "SiteRole_pkey" PRIMARY KEY ("gatewayId","userId")
);

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_hash_key" ON "ApiToken"("hash");

-- CreateIndex
CREATE INDEX "ApiToken_userId_idx" ON "ApiToken"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "PasswordReset_tokenHash_key" ON "PasswordReset"("tokenHash");

-- CreateIndex
CREATE INDEX "Attempts_expiresAt_idx" ON "Attempts"("expiresAt");

-- CreateIndex
CREATE INDEX "ProjectRole_organisationId_userId_idx" ON "ProjectRole"("organisationId", "userId");

-- CreateIndex
CREATE INDEX "SiteRole_organisationId_userId_idx" ON "SiteRole"("organisationId", "userId");

-- CreateIndex
CREATE UNIQUE INDEX "User_identity_key" ON "User"("identity");

-- AddForeignKey
ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PasswordReset" ADD CONSTRAINT "PasswordReset_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProjectRole" ADD CONSTRAINT "ProjectRole_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProjectRole" ADD CONSTRAINT "ProjectRole_organisationId_userId_fkey" FOREIGN KEY ("organisationId", "userId") REFERENCES "Membership"("organisationId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SiteRole" ADD CONSTRAINT "SiteRole_gatewayId_fkey" FOREIGN KEY ("gatewayId") REFERENCES "SiteGateway"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SiteRole" ADD CONSTRAINT "SiteRole_organisationId_userId_fkey" FOREIGN KEY ("organisationId", "userId") REFERENCES "Membership"("organisationId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;
