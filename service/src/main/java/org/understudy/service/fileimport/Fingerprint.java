package org.understudy.service.fileimport;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.understudy.service.observation.intake.BatchIntake;

/** SHA-256 of a file's bytes, which finds it when sent again, and of the whole request, which a key must repeat. */
record Fingerprint(String file, String request) {

    static Fingerprint of(Path path, String options) {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(path), BatchIntake.sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            MessageDigest digest = in.getMessageDigest();
            String file = HexFormat.of().formatHex(digest.digest());
            byte[] request = digest.digest((file + options).getBytes(StandardCharsets.UTF_8));
            return new Fingerprint(file, HexFormat.of().formatHex(request));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
