package org.cellbench.register;

import org.cellbench.units.Board;

/** What a code's meaning can depend on: the board, and the chip's other settings. */
public record Context(Board board, Image image) {}
