package typed

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
)

// A stamp is a date as an instrument or an analyst writes it, taken apart.
type stamp struct {
	parts    [3]int // as written; or year, month and day if settled
	settled  bool   // a month's name or a leading year shows the order
	short    bool   // the year has two digits
	codeLike bool   // it could as well name a sample, as 1.2.10 does
	american bool   // its time has AM or PM
	clock    time.Duration
}

var stampPatterns = sync.OnceValue(func() (p struct{ clock, packed, numeric *regexp.Regexp }) {
	p.clock = regexp.MustCompile(`(?:^|[ t_,])(\d{1,2})(?:[:h](\d\d)|\.(\d\d)\b)(?:[:.](\d\d)(?:[.,]\d+)?)?` +
		` ?([ap]\.? ?m\b\.?|[πμ]\.? ?μ\.?)?(?: ?\(?(?:z|utc|gmt|[cemw]es?t|[cemp][sd]t|hrs?|h)\b(?:[-+]\d\d?\b(?::\d\d)?)?)?(?: ?[-+]\d\d:?\d\d|\+\d\d)?\)?(?: |$)`)
	p.packed = regexp.MustCompile(`^(?:((?:19|20)\d\d)(\d\d)(\d\d)|(\d{1,4}[/.-]\d\d?[/.-]\d{1,4}|\d\d?\pL{3}\d{2,4}))` +
		`([ t_:-])([01]\d|2[0-3])([:_.-]?)([0-5]\d)(?:[:_.-]?([0-5]\d)(?:\.\d+)?)?z?$`)
	p.numeric = regexp.MustCompile(`^(?:(\pL+)\.?,? )?(\d{1,4})([/.-])(\d{1,2})(?:([/.-])(\d{1,4}))?(?:,? (\pL+))?$`)
	return p
})

// The words are folded. A month is known by any start of its name from three letters on.
var (
	monthNames = [12]string{
		"january enero ιανουαριοσ ιανουαριου", "february febrero φεβρουαριοσ φεβρουαριου", "march marzo μαρτιοσ μαρτιου",
		"april abril απριλιοσ απριλιου", "may mayo μαιοσ μαιου", "june junio ιουνιοσ ιουνιου", "july julio ιουλιοσ ιουλιου",
		"august agosto αυγουστοσ αυγουστου", "september septiembre setiembre σεπτεμβριοσ σεπτεμβριου",
		"october octubre οκτωβριοσ οκτωβριου", "november noviembre νοεμβριοσ νοεμβριου", "december diciembre δεκεμβριοσ δεκεμβριου",
	}
	weekdayNames = "monday tuesday wednesday thursday friday saturday sunday lunes martes miercoles jueves viernes sabado domingo " +
		"δευτερα τριτη τεταρτη πεμπτη παρασκευη σαββατο κυριακη"
	fillerWords = []string{"de", "del", "a", "las", "of", "at", "st", "nd", "rd", "th", "η", "ησ"}
)

func abbreviates(word, names string) bool {
	return len([]rune(word)) >= 3 && strings.Contains(" "+names, " "+word)
}

func monthOf(word string) int {
	return 1 + slices.IndexFunc(monthNames[:], func(names string) bool { return abbreviates(word, names) })
}

// parseStamp reads a date with or without its time. One without a year needs a time, and gets year 0.
func parseStamp(text string) (s stamp, ok bool) {
	if s, ok = parseWhole(text); !ok && IsDate(WithoutTime(text)) { // its time is in no known form
		return parseWhole(WithoutTime(text))
	}
	return s, ok
}

// WithoutTime cuts off what follows the first word of a text, if that has a colon.
func WithoutTime(text string) string {
	if at := strings.IndexAny(text, " T"); at > 0 && strings.Contains(text[at:], ":") {
		return Trim(text[:at])
	}
	return text
}

func parseWhole(text string) (s stamp, ok bool) {
	const shortest, longest = len("1/2/26"), 100
	if len(text) < shortest || len(text) > longest || !strings.ContainsAny(text, "0123456789") {
		return s, false
	}
	date := foldWords(text)
	timed, coded := false, false
	if strings.ContainsAny(date, ": ") {
		date, timed = s.cutClock(date)
	}
	if m := stampPatterns().packed.FindStringSubmatch(date); m != nil && !timed { // as in a file's name: 20260321_1005
		date, timed, coded = cmp.Or(m[4], m[1]+"-"+m[2]+"-"+m[3]), true, m[7] == "" && m[5] != "t"
		s.clock = clockOf(whole(m[6]), whole(m[8]), whole(m[9]))
	}
	if timed && len(date) == len("20260321") && allDigits(date) {
		date = date[:4] + "-" + date[4:6] + "-" + date[6:]
	}
	if m := stampPatterns().numeric.FindStringSubmatch(date); m != nil {
		if weekday := m[1] + m[7]; weekday == "" || abbreviates(weekday, weekdayNames) {
			ok = s.readNumeric(m[2], m[4], m[6], timed) && (m[5] == "" || m[5] == m[3])
			s.codeLike = coded || s.short && !timed && m[3] != "/" && len(m[2])+len(m[4]) < 4
			return s, ok
		}
	}
	ok = s.readWords(runs(date), timed)
	return s, ok
}

// cutClock takes the time of day out of a folded text.
func (s *stamp) cutClock(text string) (rest string, found bool) {
	all := stampPatterns().clock.FindAllStringSubmatch(text, -1)
	if all == nil {
		return text, false
	}
	m := all[len(all)-1]
	if m[3] != "" && strings.HasPrefix(text, m[0]) { // 12.03.26 is the date
		rest, found = s.cutClock(text[len(m[0]):])
		return strings.TrimSpace(m[0] + rest), found
	}
	hour, minute, second := whole(m[1]), whole(m[2]+m[3]), whole(m[4])
	if hour > 23 || minute > 59 || second > 59 {
		return text, false
	}
	switch half := m[5]; {
	case strings.HasPrefix(half, "a"), strings.HasPrefix(half, "π"):
		hour %= 12
	case half != "":
		hour = hour%12 + 12
	}
	s.clock = clockOf(hour, minute, second)
	s.american = m[5] == "am" || m[5] == "pm" // Spanish has a. m., and its day first
	at := strings.LastIndex(text, m[0])
	return strings.Trim(text[:at]+" "+text[at+len(m[0]):], " ,-"), true
}

func clockOf(hour, minute, second int) time.Duration {
	return time.Duration((hour*60+minute)*60+second) * time.Second
}

func (s *stamp) readNumeric(first, second, third string, timed bool) bool {
	s.parts = [3]int{whole(first), whole(second), whole(third)}
	switch {
	case len(first) == 4:
		s.settled = true
		return len(third) == 1 || len(third) == 2
	case third == "":
		return timed && len(first) <= 2
	}
	s.short = len(third) == 2
	return len(first) <= 2 && (s.short || len(third) == 4)
}

func (s *stamp) readWords(words []string, timed bool) bool {
	var numbers []string
	month := 0
	for _, word := range words {
		switch {
		case allDigits(word):
			numbers = append(numbers, word)
		case monthOf(word) > 0 && (month == 0 || month == 3): // "mar" may have been martes
			month = monthOf(word)
		case !slices.Contains(fillerWords, word) && !abbreviates(word, weekdayNames):
			return false
		}
	}
	var day, year string
	switch {
	case len(numbers) == 1 && timed:
		day = numbers[0]
	case len(numbers) != 2:
		return false
	case len(numbers[0]) == 4:
		year, day = numbers[0], numbers[1]
	default:
		day, year = numbers[0], numbers[1]
	}
	s.parts, s.settled, s.short = [3]int{whole(year), month, whole(day)}, true, len(year) == 2
	s.codeLike = s.short && !timed && !allDigits(words[0])
	return month > 0 && len(day) <= 2 && (len(year) == 0 || len(year) == 2 || len(year) == 4)
}

func whole(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// fields returns the year, month and day in a given order.
func (s stamp) fields(order Order) (year, month, day int) {
	switch {
	case s.settled, order == YearFirst && s.short:
		year, month, day = s.parts[0], s.parts[1], s.parts[2]
	case order == MonthFirst:
		month, day, year = s.parts[0], s.parts[1], s.parts[2]
	default:
		day, month, year = s.parts[0], s.parts[1], s.parts[2]
	}
	switch {
	case s.short && year < 70:
		year += 2000
	case s.short:
		year += 1900
	}
	return year, month, day
}

// day returns midnight UTC of the stamp's day, if it has one in that order.
func (s stamp) day(order Order) (time.Time, bool) { return calendarDay(s.fields(order)) }

// runs returns the runs of digits and those of letters in a text.
func runs(text string) (found []string) {
	isDigit := func(r rune) bool { return r >= '0' && r <= '9' }
	for text != "" {
		text = strings.TrimLeftFunc(text, func(r rune) bool { return !isDigit(r) && !unicode.IsLetter(r) })
		rest := strings.TrimLeftFunc(text, isDigit)
		if rest == text {
			rest = strings.TrimLeftFunc(text, unicode.IsLetter)
		}
		if text != "" {
			found, text = append(found, text[:len(text)-len(rest)]), rest
		}
	}
	return found
}
