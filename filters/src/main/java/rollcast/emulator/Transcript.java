package rollcast.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.escpos.Op;
import rollcast.profile.Profile;
import rollcast.setting.CodePage;

/** The text of a till's receipt, without drawing it. */
public final class Transcript {
    private Transcript() {}

    /** Extracts the text, with a space for each feed or tab. It ends early at invalid bytes. */
    public static String of(InputStream receipt, Profile profile, CodePage codePage, int maxChars) {
        CommandSplitter splitter = new CommandSplitter(receipt, profile.dots());
        CommandLog log = new CommandLog(fault -> {});
        Encoding encoding = new Encoding(log, codePage, profile.codePageNumbers());
        StringBuilder text = new StringBuilder();
        try {
            for (Optional<Instruction> next = splitter.next();
                    next.isPresent() && text.length() < maxChars;
                    next = splitter.next()) {
                Instruction command = next.get();
                switch (command.op()) {
                    case TEXT ->
                        encoding.take(command.argument(0)).forEach(letter -> text.appendCodePoint(letter.character()));
                    case RESET -> encoding = new Encoding(log, codePage, profile.codePageNumbers());
                    case ENCODING -> encoding.select(splitter.data(2));
                    default -> {
                        if (!encoding.set(command) && command.op().subject() != Op.Subject.TEXT) {
                            text.append(' ');
                        }
                    }
                }
                splitter.skipData();
            }
        } catch (IOException cutOff) {
            // Return the text so far.
        }
        return text.toString();
    }
}
