package typed

import (
	"slices"
	"strings"
	"sync"
)

// Censoring says on which side of what the method measures a result lies.
type Censoring int

// The kinds of censoring.
const (
	Uncensored  Censoring = iota
	Below                 // "ND", "<0.1", "< LOQ"
	Above                 // ">300", "TNTC"
	Unavailable           // "n.a.", which an instrument writes for no peak and a person for not analysed
)

// bare folds a text and drops what abbreviations are written with: "n. d." is "nd".
func bare(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '.' || r == '/' || r == '-' {
			return -1
		}
		return r
	}, Fold(text))
}

func bareWords(list string) func() []string {
	return sync.OnceValue(func() []string {
		words := strings.Split(list, ",")
		for i, word := range words {
			words[i] = bare(word)
		}
		return words
	})
}

var (
	notDetected = bareWords("nd,not detected,non-detect,bdl,bql,bloq,blod,nq,no detectado,no detectada,no detectable,no cuantificable," +
		"μα,δα,μη ανιχνεύσιμο,μη ανιχνεύσιμη,μη ανιχνεύσιμος,δεν ανιχνεύθηκε,δεν ανιχνεύτηκε,δεν ανιχνεύεται")
	tooNumerous = bareWords("tntc,too numerous to count,mnpc,dnpc,incontable,incontables,αμέτρητες,αμέτρητα,αναρίθμητες,μη μετρήσιμες")
	limitNames  = bareWords("lod,loq,mdl,dl,ql,rl,ld,lq,lc,ldm,lqm,lcm,ldd,ldq,οα,οπ,οππ")
)

// Censored reports whether a text is a result that is missing, or known only to lie
// below or above something, in English, Spanish or Greek.
func Censored(text string) Censoring {
	if len(text) > longestNumber {
		return Uncensored
	}
	text = Trim(text)
	bound := strings.TrimLeft(text, "<≤＜>≥＞=")
	switch sign := text[:len(text)-len(bound)]; {
	case sign == "" && strings.ContainsAny(text, "0123456789"): // no word has a digit
	case sign == "" && slices.Contains(notDetected(), bare(text)):
		return Below
	case sign == "" && slices.Contains(tooNumerous(), bare(text)):
		return Above
	case sign == "" && slices.Contains([]string{"n.a.", "n.a", "n/a"}, Fold(text)): // but Na is sodium
		return Unavailable
	case sign == "":
	case !IsNumber(bound) && !slices.Contains(limitNames(), bare(bound)):
	case slices.Contains([]string{"<", "<=", "≤", "＜"}, sign):
		return Below
	case slices.Contains([]string{">", ">=", "≥", "＞"}, sign):
		return Above
	}
	return Uncensored
}
