package sign

import (
	"bytes"
	"crypto"
	"crypto/hmac"
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"

	"golang.org/x/text/unicode/norm"
	"software.sslmate.com/src/go-pkcs12"

	"github.com/ifv/ifv/locales"
)

// unsupportedKey matches the words of package x509, which has no errors to compare with.
var unsupportedKey = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`elliptic curve|exponent|integer too large|unknown algorithm`)
})

// decodePKCS12 also tries the password in both Unicode forms, since systems
// differ in how they store an accented letter.
func decodePKCS12(file []byte, password string) (crypto.PrivateKey, []*x509.Certificate, error) {
	switch {
	case len(file) > MaxKeyBytes:
		return nil, nil, locales.Msg("sign.not_a_key")
	case !fitsPKCS12(password):
		return nil, nil, locales.Msg("sign.password_characters")
	}
	for _, form := range slices.Compact([]string{norm.NFC.String(password), password, norm.NFD.String(password)}) {
		private, certificates, err := decodeBER(file, form)
		switch {
		case err == nil:
			return private, certificates, nil
		case errors.Is(err, pkcs12.ErrIncorrectPassword):
			continue
		case errors.As(err, new(pkcs12.NotImplementedError)) && !strings.Contains(err.Error(), "items in the"): // of several keys
			return nil, nil, locales.Msg("sign.key_format")
		case unsupportedKey().MatchString(err.Error()):
			return nil, nil, locales.Msg("sign.key_unsupported")
		}
		return nil, nil, locales.Msg("sign.not_a_key")
	}
	return nil, nil, locales.Msg("sign.wrong_password")
}

// fitsPKCS12 reports whether the password has only characters of 16 bits.
func fitsPKCS12(password string) bool {
	return !slices.ContainsFunc([]rune(password), func(c rune) bool { return c > 0xFFFF })
}

// decodeBER reads a file in BER too, as Firefox and NSS write it. Package pkcs12
// takes only DER, and the file's MAC covers the contents as they were written. So
// the package first checks that MAC, and then gets the contents in DER under a new one.
func decodeBER(file []byte, password string) (crypto.PrivateKey, []*x509.Certificate, error) {
	pfx, rest, ok := parseBER(file, 0)
	if !ok || len(rest) > 0 {
		return decodeDER(file, password)
	}
	holder := pfx.at(1, 1, 0)
	written := holder.octets()
	safes, rest, ok := parseBER(written, 0)
	for i := range safes.parts {
		if encrypted := safes.at(i, 1, 0, 1, 2); encrypted.tag == tagContext0 { // a string in pieces, under an implicit tag
			*encrypted = berValue{tag: tagContext0 &^ constructed, data: encrypted.octets()}
		}
	}
	contents := safes.der()
	private, certificates, err := decodeDER(pfx.der(), password)
	if !ok || len(rest) > 0 || bytes.Equal(contents, written) || !errors.As(err, new(asn1.SyntaxError)) && !errors.As(err, new(asn1.StructuralError)) {
		return private, certificates, err
	}
	*holder = berValue{tag: tagOctetString, data: contents}
	if *pfx.at(2), err = passingMAC(contents, password); err != nil {
		return nil, nil, err
	}
	return decodeDER(pfx.der(), password)
}

// passingMAC makes a MacData that never leaves memory: the derivation of
// RFC 7292, appendix B.2, with SHA-256, no salt and one round.
func passingMAC(contents []byte, password string) (berValue, error) {
	const macKey, block = 3, sha256.BlockSize
	var secret []byte
	for _, unit := range utf16.Encode([]rune(password + "\x00")) {
		secret = append(secret, byte(unit>>8), byte(unit))
	}
	filled := bytes.Repeat(secret, block)[:(len(secret)+block-1)/block*block]
	mac := hmac.New(sha256.New, digestOf(crypto.SHA256, bytes.Repeat([]byte{macKey}, block), filled))
	mac.Write(contents)
	der, err := asn1.Marshal(struct {
		MAC  imprint
		Salt []byte
	}{MAC: imprint{pkix.AlgorithmIdentifier{Algorithm: oidSHA256}, mac.Sum(nil)}})
	value, _, _ := parseBER(der, 0)
	return value, err
}

func decodeDER(file []byte, password string) (crypto.PrivateKey, []*x509.Certificate, error) {
	private, first, others, err := pkcs12.DecodeChain(file, password)
	if err == nil || !strings.HasPrefix(err.Error(), "x509: ") {
		return private, append(others, first), err
	}
	blocks, err := pkcs12.ToPEM(file, password) //nolint:staticcheck // it alone hands over certificates that package x509 refuses
	var certificates []*x509.Certificate
	for _, block := range blocks {
		if block.Type == certificateBlock {
			if certificate, err := parseCertificate(block.Bytes); err == nil {
				certificates = append(certificates, certificate)
			}
		} else if private, err = x509.ParsePKCS1PrivateKey(block.Bytes); err != nil {
			private, err = x509.ParseECPrivateKey(block.Bytes)
		}
	}
	return private, certificates, err
}
