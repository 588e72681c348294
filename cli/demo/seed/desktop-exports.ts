// Every patient here is invented.
import type { Temporal } from "temporal-polyfill";
import { dana, priya, sam } from "./cast";

const PATIENTS = [
  { name: "Example, Avery", mrn: "00310442", plan: "Rt Cheek" },
  { name: "Sample, Jordan", mrn: "00528817", plan: "Chest Wall" },
  { name: "Placeholder, Casey", mrn: "00774105", plan: "Lt Ear" },
  { name: "Madeup, Riley", mrn: "00196530", plan: "Scalp Vertex" },
] as const;

type Day = (date: string, patient: (typeof PATIENTS)[number], number: number) => string[];

const pd: Day = (date, { name, mrn, plan }, number) => {
  const user = (number % 3 === 0 ? priya : sam).username;
  const about = `${user},"${name}",${mrn},${mrn}-${number},${plan},${date}`;
  return [
    `${user},,,,,${date} 08:12:04,User log in`,
    `${about} 08:14:31,Plan Open`,
    `${about} 08:39:10,Plan Save`,
    `${about} 08:41:47,DICOM AE file export`,
    `${about} 08:44:02,Plan Close`,
    `${user},,,,,${date} 08:45:19,User log out`,
  ];
};

const decimal3d: Day = (date, { mrn, plan }) => [
  `${dana.username},User log in success,${date} 10:02:11`,
  `${dana.username},View patient info (MRN: ${mrn}),${date} 10:03:40`,
  `${dana.username},Create new scan,${date} 10:11:26`,
  `${dana.username},Order placed to decimal Direct (Beam: ${plan} 9E),${date} 10:32:55`,
];

const ert: Day = (date, _patient, number) => {
  const id = (0x61f0a000 + number * 37).toString(16);
  return [
    `DOSI-WS-02,${id},${date} 13:20:08,Create Plans,Plan,${sam.firstName} ${sam.lastName}`,
    `PHYS-WS-01,${id},${date} 14:47:33,Approve Plans,Plan,${dana.firstName} ${dana.lastName}`,
    `PHYS-WS-01,${id},${date} 14:50:12,Export Reports,Plan,${dana.firstName} ${dana.lastName}`,
  ];
};

const EXPORTS: [name: string, header: string, Day][] = [
  [
    "pd-user-log.csv",
    "username,patientName,medicalRecordNumber,uniquePlanName,planName,logDate,logEvent",
    pd,
  ],
  ["decimal3d-log.csv", "User ID,Action,Date/Time", decimal3d],
  ["ert-log.csv", "Hardware ID,ID,Date,Log Event,Data Type,Username", ert],
];

/** What each application would export after these working days. The first is left to the site's opening. */
export function desktopExports(workdays: Temporal.PlainDate[]): { name: string; text: string }[] {
  return EXPORTS.map(([name, header, day]) => {
    const rows = workdays.flatMap((date, number) =>
      number % 2 === 0
        ? []
        : day(date.toString(), PATIENTS[(number >> 1) % PATIENTS.length] ?? PATIENTS[0], number),
    );
    return { name, text: [header, ...rows].join("\n") };
  });
}
