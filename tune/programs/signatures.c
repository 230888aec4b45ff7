/* RSA-2048 signatures in GnuTLS, which blinds each with mpn_sec_invert. It prints them all: in
 * PKCS #1 v1.5 they depend on the key and the message alone. With an argument it only makes the
 * key, which takes a random time. */
#include <gnutls/abstract.h>
#include <stdio.h>
#include <stdlib.h>

enum { kKeyBits = 2048, kSignatures = 400 };
static const char kKeyFile[] = "signatures.pem";

static void check(int status) {
  if (status >= 0) return;
  fprintf(stderr, "signatures: %s\n", gnutls_strerror(status));
  exit(1);
}

static void write_key(void) {
  gnutls_x509_privkey_t key;
  gnutls_datum_t text;
  check(gnutls_x509_privkey_init(&key));
  check(gnutls_x509_privkey_generate(key, GNUTLS_PK_RSA, kKeyBits, 0));
  check(gnutls_x509_privkey_export2(key, GNUTLS_X509_FMT_PEM, &text));
  FILE* file = fopen(kKeyFile, "w");
  if (file == NULL) check(GNUTLS_E_FILE_ERROR);
  const size_t written = fwrite(text.data, 1, text.size, file);
  if (fclose(file) != 0 || written != text.size) check(GNUTLS_E_FILE_ERROR);
}

static void sign(void) {
  gnutls_privkey_t key;
  gnutls_datum_t text;
  check(gnutls_load_file(kKeyFile, &text));
  check(gnutls_privkey_init(&key));
  check(gnutls_privkey_import_x509_raw(key, &text, GNUTLS_X509_FMT_PEM, NULL, 0));
  for (int i = 0; i < kSignatures; ++i) {
    const gnutls_datum_t message = {(unsigned char*)&i, sizeof i};
    gnutls_datum_t signature;
    check(gnutls_privkey_sign_data(key, GNUTLS_DIG_SHA256, 0, &message, &signature));
    fwrite(signature.data, 1, signature.size, stdout);
    gnutls_free(signature.data);
  }
}

int main(int argc, char** argv) {
  (void)argv;
  if (argc > 1) {
    write_key();
  } else {
    sign();
  }
  return 0;
}
