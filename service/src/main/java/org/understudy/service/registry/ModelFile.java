package org.understudy.service.registry;

/** A version in the engine's stored format. */
@SuppressWarnings("ArrayRecordComponent") // Handed on once and never compared.
public record ModelFile(int version, byte[] content) {}
