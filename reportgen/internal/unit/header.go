package unit

import "strings"

// InHeader returns the known unit that ends a column's header, as in "Conc (µg/L)" or "Conc, mg/L", or "".
func InHeader(header string) string {
	header = strings.TrimSpace(header)
	if at := strings.LastIndexAny(header, "(["); at >= 0 {
		if named := strings.TrimSpace(strings.TrimRight(header[at+1:], ")]")); Known(named) {
			return named
		}
		return ""
	}
	for words := strings.Fields(header); len(words) > 1; words = words[1:] {
		if named := strings.Join(words[1:], " "); strings.Contains(named, "/") && Known(named) {
			return named
		}
	}
	return ""
}
