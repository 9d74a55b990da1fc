/** Lists of English words by which quick add tells a date from a title. Each matches one word. */
export const oneOf = (words: string): RegExp =>
  new RegExp(`^(?:${words.replaceAll(' ', '|')})$`, 'i');

/** After these, a date is what the title talks about: "the daily", "slides for Monday". */
export const BINDING = oneOf(
  'the a an my your his our their its of for from to about with without and or & nor not but ' +
    'than since until till before after between through except per every! every each other next ' +
    'last past previous at around starting ending called named titled ' +
    'is was are were vs versus',
);
/** These make a weekday into a name, or into some other day than the coming one. */
export const NAMING = oneOf(
  'black cyber good holy maundy ash palm easter whit shrove fat super giving casual patch taco ' +
    'blue bloody freaky ruby manic meatless first second third fourth',
);
/** The name after these is a person's, and ends before the day: "Call Sam Friday". */
export const ADDRESSING = oneOf(
  'call phone ring text email e-mail message meet visit ask remind pay',
);
export const DETERMINER = oneOf('the a an my your his her our their some all this that');
/** These begin a new part of a sentence, so the word before them describes no noun. */
export const LINKING = oneOf(
  'with without about at in on by for to from and or re before after until till if when then via ' +
    'near over because so [-–—]',
);
/** Verbs that begin a task and are hardly ever nouns. */
export const PLAIN_VERB = oneOf(
  'add apply arrange ask attend bake bring buy cancel collect confirm cook create deliver discuss ' +
    'do donate feed fetch fill find finish fix get give go invite learn make meet mow organi[sz]e ' +
    'pay pick prepare put remember remind remove renew replace reply reschedule see sell send ' +
    'submit take tell tidy write',
);
/** Verbs that begin a task but are nouns too: "Monday call notes". */
export const NOUN_OR_VERB = oneOf(
  'book call change charge check clean clear deploy draft drive drop email file follow help mail ' +
    'message move order pack phone plan post practi[cs]e print read repair return review ring run ' +
    'schedule set ship sign sort start study test text update upload vacuum visit walk wash watch water',
);
