package org.jonaki.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.Crypto;

/** Hashes passwords with Argon2id. A hash names its own costs, so they can be raised without losing the old ones. */
public final class PasswordHasher {
    private static final int MIN_LENGTH = 10;
    private static final int MAX_LENGTH = 200;
    private static final int MEMORY_KIB = 19 * 1024;
    private static final int PASSES = 2;
    private static final int SALT_BYTES = 16;
    private static final int HASH_BYTES = 32;
    private static final long MAX_WAIT_S = 3;
    private static final Pattern HASH =
            Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d{1,7}),t=(\\d{1,2}),p=1\\$([^$]+)\\$([^$]+)");

    /** One at a time, so that guessing can take neither the memory nor the last core from the control loop. */
    private static final Semaphore HASHING_PERMIT = new Semaphore(1, true);

    private PasswordHasher() {}

    /** Eighty random bits, in groups that are easy to type. */
    public static String suggest() {
        return Crypto.randomHex(10).replaceAll("(.{5})(?!$)", "$1-");
    }

    static String hash(String password) {
        int length = password.codePointCount(0, password.length());
        if (length < MIN_LENGTH || length > MAX_LENGTH) {
            throw RefusalException.malformed("auth.short-password", MIN_LENGTH, MAX_LENGTH);
        }
        byte[] salt = HexFormat.of().parseHex(Crypto.randomHex(SALT_BYTES));
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "$argon2id$v=19$m=" + MEMORY_KIB + ",t=" + PASSES + ",p=1$" + base64.encodeToString(salt) + "$"
                + base64.encodeToString(derive(password, salt, MEMORY_KIB, PASSES));
    }

    /** Takes as long with no hash, so that the time does not tell which names exist. */
    static boolean matches(String password, Optional<String> hash) {
        Matcher parts = HASH.matcher(hash.orElse(""));
        if (!parts.matches()) {
            derive(password, new byte[SALT_BYTES], MEMORY_KIB, PASSES);
            return false;
        }
        Base64.Decoder base64 = Base64.getDecoder();
        int memoryKib = Integer.parseInt(parts.group(1));
        byte[] derived = derive(password, base64.decode(parts.group(3)), memoryKib, Integer.parseInt(parts.group(2)));
        return MessageDigest.isEqual(base64.decode(parts.group(4)), derived);
    }

    private static byte[] derive(String password, byte[] salt, int memoryKib, int passes) {
        acquirePermit();
        try {
            var argon2 = new Argon2BytesGenerator();
            argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                    .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                    .withMemoryAsKB(memoryKib)
                    .withIterations(passes)
                    .withParallelism(1)
                    .withSalt(salt)
                    .build());
            byte[] hash = new byte[HASH_BYTES];
            // Keyboards differ in how they compose the same Bangla letter.
            argon2.generateBytes(
                    Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
            return hash;
        } finally {
            HASHING_PERMIT.release();
        }
    }

    private static void acquirePermit() {
        try {
            if (HASHING_PERMIT.tryAcquire(MAX_WAIT_S, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new RefusalException(RefusalException.Kind.RATE_LIMITED, CodedText.of("auth.busy"));
    }
}
