// The words that stand in the labels of periods, in lower case and with no accents.

/** January first. A word is the month of which it is the start, from three letters on. */
export const MONTHS = [
  'january janvier januar janner enero janeiro gennaio januari',
  'february fevrier februar febrero fevereiro febbraio februari',
  'march mars marz maerz mrz marzo marco maart mrt',
  'april avril abril aprile',
  'may mai mayo maio maggio mei',
  'june juin juni junio junho giugno',
  'july juillet juli julio julho luglio',
  'august aout agosto augustus',
  'september septembre septiembre setiembre setembro settembre',
  'october octobre oktober octubre outubro ottobre',
  'november novembre noviembre novembro',
  'december decembre dezember diciembre dezembro dicembre',
];

/** What may stand beside the number of a period. */
export const UNIT_WORDS = {
  week: 'w wk week cw ww s sem semaine semana settimana kw woche 周 週',
  month: 'm month mois monat mes mese maand 月',
  quarter: 'q quarter trimestre quartal 季度',
  other: 'p t d period periode periodo per day jour tag dia year fy 期',
};

export const DAY_WORDS = 'd day jour tag dia';

/** What a label may say of its figures, as "Forecast Jan" does. */
export const FIGURE_WORDS = `demand forecast sales orders qty fcst demande prevision ventes commandes bedarf nachfrage
  prognose absatz demanda pronostico ventas pedidos previsao vendas`;

/** Says that a date is the last day of its week. */
export const WEEK_ENDING =
  /\b(?:(?:week|wk)[ _.-]*end(?:ing|ed|s|(?=[ _.-]*d(?:a?te?))|\b(?<!weekend))|w\/e|we(?= \d)|fin de (?:la )?sema[in]+[ea]|semaine finissant(?: le)?|woche bis)/;

/** Says that a date is the first day of its week. */
export const WEEK_STARTING =
  /^(?:(?:week|wk)[ _.-]*(?:start(?:ing)?|beginning|commencing|of)|w\/[cb]|semaine du|woche ab)/;
