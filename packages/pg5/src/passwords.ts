const PASSWORD_WORDS =
  /^(pass|passw|passwd|password|passwort|pwd|psw|pw|pin|pincode|kennwort|secret|mdp)$/i;

/** Whether a symbol, field or setting is named like a password: `Mail.Pwd`, `FtpPassword2`, `PIN_1`. */
export function isPasswordName(name: string): boolean {
  if (/passw(or)?[dt]|kennwort|mot_?de_?passe/i.test(name)) return true;
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return words.some((word) => PASSWORD_WORDS.test(word));
}
