// Outlook and Exchange call time zones by the names that Windows has for them.
const NAMES = `
Dateline=Etc/GMT+12, Aleutian=America/Adak, Hawaiian=Pacific/Honolulu, Alaskan=America/Anchorage,
Pacific=America/Los_Angeles, Pacific (Mexico)=America/Tijuana, Mountain=America/Denver,
US Mountain=America/Phoenix, Mountain (Mexico)=America/Mazatlan, Central=America/Chicago,
Central America=America/Guatemala, Central (Mexico)=America/Mexico_City, Canada Central=America/Regina,
Eastern=America/New_York, US Eastern=America/Indiana/Indianapolis, Eastern (Mexico)=America/Cancun,
SA Pacific=America/Bogota, Cuba=America/Havana, Haiti=America/Port-au-Prince, Atlantic=America/Halifax,
Venezuela=America/Caracas, Paraguay=America/Asuncion, SA Western=America/La_Paz,
Pacific SA=America/Santiago, Central Brazilian=America/Cuiaba, Newfoundland=America/St_Johns,
E. South America=America/Sao_Paulo, SA Eastern=America/Cayenne, Argentina=America/Argentina/Buenos_Aires,
Montevideo=America/Montevideo, Greenland=America/Nuuk, Azores=Atlantic/Azores,
Cape Verde=Atlantic/Cape_Verde, GMT=Europe/London, Greenwich=Atlantic/Reykjavik, Morocco=Africa/Casablanca,
W. Europe=Europe/Berlin, Romance=Europe/Paris, Central Europe=Europe/Budapest,
Central European=Europe/Warsaw, W. Central Africa=Africa/Lagos, FLE=Europe/Kiev, GTB=Europe/Bucharest,
E. Europe=Europe/Chisinau, Middle East=Asia/Beirut, Egypt=Africa/Cairo, Israel=Asia/Jerusalem,
South Africa=Africa/Johannesburg, Kaliningrad=Europe/Kaliningrad, Libya=Africa/Tripoli,
Namibia=Africa/Windhoek, Jordan=Asia/Amman, Syria=Asia/Damascus, Turkey=Europe/Istanbul,
Arab=Asia/Riyadh, Arabic=Asia/Baghdad, Belarus=Europe/Minsk, Russian=Europe/Moscow,
E. Africa=Africa/Nairobi, Iran=Asia/Tehran, Arabian=Asia/Dubai, Azerbaijan=Asia/Baku,
Georgian=Asia/Tbilisi, Caucasus=Asia/Yerevan, Mauritius=Indian/Mauritius, Afghanistan=Asia/Kabul,
West Asia=Asia/Tashkent, Ekaterinburg=Asia/Yekaterinburg, Pakistan=Asia/Karachi, India=Asia/Kolkata,
Sri Lanka=Asia/Colombo, Nepal=Asia/Kathmandu, Central Asia=Asia/Bishkek, Bangladesh=Asia/Dhaka,
Myanmar=Asia/Yangon, SE Asia=Asia/Bangkok, N. Central Asia=Asia/Novosibirsk, North Asia=Asia/Krasnoyarsk,
China=Asia/Shanghai, North Asia East=Asia/Irkutsk, Singapore=Asia/Singapore, W. Australia=Australia/Perth,
Taipei=Asia/Taipei, Ulaanbaatar=Asia/Ulaanbaatar, Tokyo=Asia/Tokyo, Korea=Asia/Seoul, Yakutsk=Asia/Yakutsk,
Cen. Australia=Australia/Adelaide, AUS Central=Australia/Darwin, E. Australia=Australia/Brisbane,
AUS Eastern=Australia/Sydney, Tasmania=Australia/Hobart, West Pacific=Pacific/Port_Moresby,
Vladivostok=Asia/Vladivostok, Lord Howe=Australia/Lord_Howe, Central Pacific=Pacific/Guadalcanal,
New Zealand=Pacific/Auckland, Fiji=Pacific/Fiji, Chatham Islands=Pacific/Chatham, Tonga=Pacific/Tongatapu,
Samoa=Pacific/Apia`;

/** By the Windows name without "Standard Time". */
export const WINDOWS_ZONES: ReadonlyMap<string, string> = new Map(
  NAMES.split(',').map((pair) => pair.trim().split('=') as [string, string]),
);

export function zoneOfWindowsName(name: string): string | undefined {
  return name.includes(' Standard Time')
    ? WINDOWS_ZONES.get(name.replace(' Standard Time', ''))
    : undefined;
}
