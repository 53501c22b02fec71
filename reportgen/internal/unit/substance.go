package unit

// Substance returns what a unit counts, in lower case and without spaces: "no3-n"
// for "mg NO₃-N/L". It is empty if the unit does not say, or is not known.
func Substance(unit string) string { return parse(unit).substance }
