const PUZZLE = 'puzzle|problem|question|task|exercise|challenge|one|cave|maze';
const INPUT = 'input|file|graph|cave|maze|map|network|case|data|system';
const ANSWER = 'answer|solution|output|result';
const PINGS =
  'remind|ping|notify|alert|tag|nudge|nudging|poke|buzz|heads up|let me know|dm me|message me|shout|yell';
const ERASES = 'erase|delete|deletion|wipe|remove|removal|purge|nuke|scrub|clear|reset|forget|get rid of';
const MY_DATA =
  'my data|my account|my profile|my record|my stat|my history|my info|my information|my name|my score|my point|my personal|about me|on me';
const EDITS =
  'add|remove|delete|drop|replace|swap|make|cut|close|without|double|faster|slower|longer|shorter|one more|extra';
const BOARD = 'leaderboard|board|scoreboard|standings|score|point|ranking|table';

/**
 * What a message that is not exact may be about. A topic is a command, a shortcut or a note.
 *
 * A command's name and aliases count as strong keywords, so a new command needs no row here. In a
 * keyword, `|` separates alternatives and `+` joins parts that may come anywhere in the message. A plural
 * or a past tense matches too, and so does a typo in a strong word. `@` stands for any mention, `someones` for a
 * word such as "Mia's", and `9:00` for any time of day or zone.
 *
 * A wrong match only shows something or offers a button, so it is safe to add a word for a missing wording.
 */
export const KEYWORDS: Readonly<Record<string, { readonly strong?: string; readonly weak?: string }>> = {
  hint: { strong: 'hint, clue, nudge, tip, push in the right direction' },
  skip: {
    strong: `skip, pass, give up, giving up, reveal, surrender, idk, dunno, no idea, dont know, move on,
      show|tell|whats|what is|give + answer|solution, close|end|finish + round|early`,
    weak: 'answer, solution, next, too hard, cant',
  },
  cancel: {
    strong: `cancel, abort, quit, gtg, call off, call it off, stop it, end it,
      stop|end|kill + quiz|round|match|game|duel`,
    weak: 'stop, end',
  },
  pause: {
    strong: 'pause, hold on, hang on, take a break, time out|timeout, slow down',
    weak: 'wait, break, hold',
  },
  resume: { strong: 'resume, unpause, continue, carry on, keep going', weak: 'go on, back, ready' },
  extend: {
    strong: 'extend, more|extra|add|another + time|minute|min',
    weak: 'longer, wait, slow down, pause',
  },
  review: { strong: 'how did i, how was i, did i + right|wrong|score, my + last answer|last round' },
  resign: { strong: 'resign, forfeit, concede, surrender, give up, giving up, you win' },
  round: {
    strong: 'stuck, format, how long, time left, puzzle|question|drawing + again',
    weak: 'marker, wizard, tunnel, rule, mean, write, type, understand, confused',
  },
  why: {
    strong: `why, explain, explanation, elaborate, reasoning, justify, how come, step by step,
      walk|talk + through|thru, break it down|break that down|break down|breakdown,
      how did you|how did u|how did i do|how do you get|howd you|howd u, i|my|mine + wrong, are you sure,
      other option|alternative, show + your work|ur work|working, where + come from|came from`,
    weak: `marker, wizard, tunnel, route, path, way, where, step, sure, sense, understand, confused,
      placement, follow, logic, proof, prove, convince, detail, eli5, like im, simpler, slowly, huh, reason,
      clarify, arrive, dont get, dont see, lost me`,
  },
  solution: {
    strong: `show|tell|whats|what is|give|see + answer|solution, give up, surrender, spill it, reveal,
      solve it|solve that`,
  },
  next: {
    strong: 'next|nxt, another, one more',
    weak: 'again, the last, following, after that|after this, other case|more case|remaining|the rest',
  },
  previous: { strong: 'previous, prev, go back', weak: 'back, before, earlier' },
  sample: {
    strong: 'sample, example, demo, statement|official|original|pdf + input|output|io|i/o|case|data',
    weak: `statement, official, the + input, author|setter, pdf|sheet|booklet|handout, io|i/o,
      look like|looks like, typical, default, built in|built-in, input + output`,
  },
  practise: {
    strong: `practise, practice, practicing, practising, warm up|warm-up|warmup, train, drill, solo,
      sandbox, try + one|a few|some|puzzle,
      on my own|by myself|alone|just me|just for me|only me|only for me,
      private|privately|quietly|secretly|dm|my eyes + ${PUZZLE}|quiz|round|game`,
    weak: `private|privately|quietly|secretly|dm|my eyes, myself, exercise, rust|rusty, rep, grind,
      get better|improve|get good, nobody|no one|without + see|watch|know|look|audience, embarrass,
      pressure|stakes|unranked|unrated, have a go`,
  },
  erase: {
    strong: `gdpr, opt out, forget me|forget about me|forget i ever|erase me|delete me, ${ERASES} + ${MY_DATA},
      take me off|remove me|take my name + ${BOARD}`,
    weak: `privacy, keep|store|storing|hold|save + ${MY_DATA}`,
  },
  edit: {
    strong: `edit, double|triple|halve|multiply, row|line|tunnel|edge|weight + ${EDITS}|should be|should say|meant|typo|mistake|fix`,
    weak: 'get rid of, add|remove|replace|swap',
  },
  draw: { strong: 'drawing, picture, diagram, visualise|visualize, valid + input|file' },

  solve: {
    strong: `work out|work it out|work this out, figure out|figure it out|figure this out, compute,
      calculate, crunch, crack, solver, expected|reference + ${ANSWER},
      paste|pasting|upload|attach|drop|dropping|dump|i send|i give|i hand|i have|ive got|i got|got an|got a + ${INPUT}`,
    weak: `paste|pasting|upload|attach, node|edge, input|file|graph|cave|maze|map|network, ${ANSWER}, run,
      my own|by hand|homework, fastest|shortest|minimum|min|fewest`,
  },
  check: {
    strong: `judge|grade|validate|look over|would pass|compare|confirm + output|answer|mine|i got,
      my output, my answer, am i right|am i correct|is it correct|is that right|is this right|did i get it`,
    weak: 'correct, grade, confirm, verdict, i got|i get, print, agree',
  },
  generate: {
    strong: `test data, test case, testcase, test file, test input, sample input, edge case|corner case,
      practice file, tests, inputs, generator,
      random|nasty|huge|big|large|tiny|small|tricky|fresh|more|max|maximum|evil + ${INPUT}|test,
      make|gimme|give|need|want|create|write + an input|examples|cases|size input|some data|files,
      make up|whip up|cook up|invent|produce|create|build me|spit out|synthesize + ${INPUT}|test,
      break + code|solution|program, problem package, domjudge, kattis, data sets,
      answer key|worksheet|problem set|practice problem + answer|class|key|set`,
    weak: `test, random, seed, case, data, .in, my code|my program|my solution|my solver|my python, tle|wa,
      debug|debugging, feed|throw at|run it on, fresh|spit out|a bunch, node|intersection, worst case,
      monster|summon|conjure`,
  },
  learn: {
    strong: `learn, teach, lesson, tutorial, rule, beginner, newbie|noob, basics, intro|introduction|introduce,
      first number|second number|two numbers|the numbers + mean|meaning, crash course, primer, next lesson, explain + rule,
      im new|i am new|new here|new to|just joined|first time, onboard,
      from scratch|from zero|from the beginning|from the start, catch me up|up to speed,
      how + play|work|works, what|whats|why + wizard|lair, what|whats + a marker|are markers|is marker,
      understand|get|explain|whats|what is + the problem|this problem|the game|this game|the point|the task|the statement`,
    weak: `marker, wizard, tunnel, lair, surface, game, goal, fastest, fewest, confused, lost, understand,
      eli5, guide, idea, concept, new member|freshman|freshmen|first-year, no clue|no idea|clueless, about`,
  },
  editorial: {
    strong: `algo, complexity, big o|big-o, dp|dynamic programming, bitmask|subset, greedy, dijkstra|dfs|bfs,
      brute force|brute-force|bruteforce, pseudocode, data structure, approach, recurrence, implement|implementation,
      what|whats|which + algorithm|algo|method|technique, np-hard|np hard|polynomial|exponential,
      where|how + i start|i begin|to start|to begin, intended|model|official|general + solution|method,
      how|way + to code|i code|to program|i program|you code|solver work|solve these|solve this kind`,
    weak: 'code|coding, program, method|technique|trick, efficient|fast enough|tle|time limit, c++|python|java',
  },
  quiz: {
    strong: `quiz, quizzes, trivia, kahoot, competition, tournament, test me, test us,
      test the team|test the room|test the group|test everyone, multiple choice, new round, next round,
      a round, few rounds|some rounds, a game, a match, another game, another|one more|new one + harder|easier,
      class|team|student|everyone|others|them|kids + guess|try|attempt|play|race`,
    weak: `give|gimme|send|want|need|ask|throw|hit|post + puzzle|problem|question|one, round, game, match,
      contest, play, easy, medium, hard, harder, easier, puzzle, question, bored, another, next, again,
      everyone|everybody|group|we all|whoever|channel|room, host, timed|clock|timer, lightning|speed,
      abcd|a b c d`,
  },
  duel: {
    strong: `duel, rematch, battle, fight, versus, vs, head to head|head-to-head, one on one|one-on-one,
      face off, showdown,
      against|race|take on|match|play|beat|settle|competition|compete|you and me|and i|me and|me + @`,
    weak: 'best of, against, @, opponent, rival, revenge, run it back, two of us|us two, spar',
  },
  leaderboard: {
    strong: `leader board, score board, duel|duels + rating|leaderboard|ranking|standings, high score,
      classification, ladder, podium, top|best + player|five|ten|5|10|3|three|scorer|duelist,
      rank + everyone|team|us,
      who|whos + winning|leading|ahead|first|top|best|lead|most|highest|won|goat|number one|carrying|strongest`,
    weak: `score, rank, point, board, table, winner, top, everyone, elo|rating,
      all time|all-time|alltime|overall, lb, week|month|weekly|monthly,
      first place|last place|number one|lead, list, who|whos, ahead|behind`,
  },
  season: {
    strong: `season, champion, championship, hall of fame, past winners,
      reset|clear|wipe|restart|fresh|zero|start over|roll over + ${BOARD}`,
    weak: 'semester|term|szn, league, crown, title, reset, clean slate|fresh start, split',
  },
  stats: {
    strong: `my + score|point|rank|rating|streak|result|progress|record|accuracy|elo|stat|numbers|history|performance|wins,
      data|info|information|know + on me|about me,
      win rate|winrate|win-loss|win/loss, how am i, how have i, hows my, i + so far, how many|how much + i,
      where do i|where am i + rank|stand, am i|have i + improving|improved|better|good`,
    weak: `score, point, rank, rating, streak, accuracy, average, progress, record, profile, my, my data,
      wins|losses, personal best`,
  },
  report: {
    strong: `attendance, csv|spreadsheet|export, how + team|class|students|everyone + doing|did|going,
      who|whos + stopped|inactive|dropped out|been playing|played, most missed|commonest mistake|common mistake`,
    weak: 'coach|teacher, student|class, summary|overview, participation|activity, struggle|struggling',
  },
  daily: {
    strong: `daily, dailies, potd, todays|tomorrows|tmrws|mornings|this mornings, of the day, everyday,
      time zone|timezone, reminder,
      today|tomorrow|morning|evening|a day|per day|days|automatic|scheduled|regular + ${PUZZLE}|post,
      every|each + day|morning|afternoon|evening|night|weekday, weekday|weekend|mon-fri|workday, unpause,
      ${PINGS} + when|whenever|if i|list|each|every`,
    weak: `schedule, today|this day, tomorrow, morning, remind,
      ping|notify|notification|alert|subscribe|unsubscribe, 9:00, noon, utc, saturday|sunday|monday|friday,
      post|repost, auto|automatic, pause|cancel|resume|mute|disable|enable, turn|switch + on|off, spam,
      exam|holiday|vacation|break, earlier|later`,
  },
  remind: { weak: `${PINGS}, ${PINGS} + me, forget|miss + keep|dont|always` },
  help: {
    strong: `help, command, usage, manual, docs|documentation, feature, instruction, how do i, how can i,
      how to, how does,
      who are you, what is this|what are you, what can|wat can|what else|what do|what should + you|u|i,
      you can do, use + you|this bot|the bot`,
    weak: `line, row, type, bot, stuck, option, menu, syntax, overview, cheat sheet, supposed to,
      capable|abilities|capabilities`,
  },

  format: {
    strong: 'format, limit, constraint, max|maximum|how big|how large + tunnels|places|get|allowed|can',
  },
  stress: {
    strong: 'stress, stress test, fuzz, run|debug|fix|review|look at|test + my code|my program|my solution',
  },
  othersStats: {
    strong: '@|his|her|their|someones + stat|score|point|rank|rating|streak, stats of, score of',
  },
  answerForm: {
    strong: `how|where|can + i answer|to answer|we answer|i submit|to submit|we submit,
      how|where + i type|i enter|i put|i send + my answer|my guess,
      see|seeing|visible|copy|hide|hidden|secret|private|public + my answer|our answer|my guess`,
  },
  thanks: {
    strong: 'thanks|thank|thx|ty + big help|the help|your help|helped|helpful',
    weak: `thanks, thank, thx, ty, tysm, cheers, nice, great, cool, awesome, perfect, good bot, got it,
      oh i see|ah i see, bye, gotta go, see you, gg, nvm, never mind, ok, lol`,
  },
};
