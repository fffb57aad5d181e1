import type { BinaryFile } from '@pcd/model/zip';

export type Texts = Record<string, string | Uint8Array>;

export const SECRET = 'not-a-real-one';

export function deviceList(name: string, files: [name: string, linked: 0 | 1][]): string {
  const entries = files.map(
    ([file, linked], at) => `[File${at + 1}]\nName=${file}\nLinked=${linked}\n`,
  );
  return `[Device]\nName=${name}\nNumberOfFiles=${files.length}\n\n${entries.join('\n')}`;
}

/** A project of our own in PG5's forms: two devices that share a limit and a block. */
export const PLANT: Texts = {
  'Plant/Plant.saia5pj': `[Project]
Name=Boiler house
Description=Two boilers; one gas line
NumberOfCpus=2

[CPU1]
Path=Boiler

[CPU2]
Path=.\\lüftung\\

[CommonFiles]
File1=Limits.inc
File2=Flash.src
`,
  'Plant/Limits.inc': 'Hottest EQU 850\n',
  'Plant/Flash.src': 'Flash PEQU PB 9\nPB Flash\nCOM O 40\nEPB\n',
  'Plant/Gas line.pdf': Uint8Array.of(37, 80, 68, 70, 0, 255),

  'Plant/Boiler/Boiler.saia5pc': deviceList('Boiler', [
    ['MAIN.SRC', 1],
    ['Global.Sy5', 1],
    ['..\\Flash.src', 1],
    ['Trial.src', 0],
    ['Panel.wsp', 0],
  ]),
  'Plant/Boiler/Boiler.5hw': `[Pcd]
PcdType=26
SystemID=M5540

[MediaAssignment]
RFirst=1000
RLast=4095
RAMXFirst=5000
RAMXLast=5999
LastTimer=63
TimerTimebase=10
HasVolFlags=1
LastVolFlag=499
AutoCallSBs=0

[SbusPgu]
SbusUsed=1
Station=0

[IPModule]
IPModuleUsed=1
IPAddress=192.0.2.10
`,
  'Plant/Boiler/Main.src': `$HIDE
$INCLUDE "<$ProjDir>\\limits.INC"
EXTN\tFlow\tR
$GROUP Burner
Enable\tPEQU\tO\t32\t;Brenner läuft
Starts\tEQU\tR\t\t
$ENDGROUP
$ENDHIDE
$INCLUDE "D:\\Jobs\\Plant\\Boiler\\Parts\\Macros.mac"
PUBL Burner.Starts
COB 0
0
CMP Flow
K Hottest
ACC N
Switch(Burner.Enable)
CPB Flash
ECOB
`,
  'Plant/Boiler/Parts/Macros.mac': 'Switch MACRO Coil\nOUT Coil\nENDM\n',
  'Plant/Boiler/Global.sy5': `$IFINC
EXTN Flow\tR
$ELSE
Flow\tPEQU\tR\t\t;Vorlauf °C
Mail.Pwd\tPEQU\tTEXT
TEXT\tMail.Pwd\t"${SECRET}"
$ENDIF
`,
  'Plant/Boiler/_Global.sy5':
    'Flow\tEQU\tR\t1234\nGone\tEQU\tR\t1000[2]\nBurner.Enable\tEQU\tO\t32\n',
  'Plant/Boiler/Trial.src': 'COB 0\n0\nECOB\n',
  'Plant/Boiler/Main old.src': 'COB 0\n0\nSET O 32\nECOB\n',
  'Plant/Boiler/Panel.wsp': `[Web]\nPASSWORD1=${SECRET}\nPASSWORD2=\nPasswordTimeout=5\n`,
  'Plant/Boiler/Service.5ww': `[Window]
Symbol Count=3
[Line 1]
Name=Flow
Address=R 77
AxisY=1
Comment=After the mixer; in tenths
[Line 2]
Name=
Address=
[Line 3]
Name=
Address=O 32
AxisY=2
`,
  'Plant/Boiler/Backups/Boiler.saia5pc': deviceList('Earlier', []),

  'Plant/Lüftung/Lüftung.saia5pc': deviceList('Lüftung', [['Fan.src', 1]]),
  'Plant/Lüftung/Lüftung.5hw': '[MediaAssignment]\nLastTimer=31\nTimerTimebase=100\n',
  'Plant/Lüftung/Lüftung.saiadev': new TextEncoder()
    .encode(`\ufeff<?xml version="1.0" encoding="utf-8"?>
<SaiaObjectData>
  <Object name="pcd3.controller.pcd3m3330">
    <Item name="sbusstation">12</Item>
    <Item name="ipaddress">192.0.2.12</Item>
    <Item name="passwordenabled">1</Item>
    <Item name="password">${SECRET}</Item>
  </Object>
</SaiaObjectData>
`),
  'Plant/Lüftung/Fan.src': '$INCLUDE ..\\Limits.inc\nCOB 0\n0\nLD R 1\nHottest\nECOB\n',
};

/** As PG5 saves them: in code page 1252, with CRLF. */
export function filesOf(texts: Texts): BinaryFile[] {
  return Object.entries(texts).map(([path, text]) => ({
    path,
    bytes: typeof text === 'string' ? Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1') : text,
  }));
}
