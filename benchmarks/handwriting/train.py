"""Train the digit model, from a fixed seed, and write its weights into the package.

    pip install torch scipy scikit-image matplotlib
    python benchmarks/handwriting/train.py MNIST_FOLDER

The folder holds MNIST's four files, unpacked. Only its training half is read here.
"""

import argparse
import time
from pathlib import Path

import numpy as np
import torch
from glyphs import Pixels
from torch import nn
from training_cells import CELLS, CombWriter

from menabrea.scans import digit_model
from menabrea.scans.digit_model import CELL, CHARACTERS, MARGIN, SQUEEZED, STRIDES

SEED = 16
DEPTHS = (16, 48, 48, 80, 80)
HIDDEN = 160
BATCH = 192


def labelled_cells(mnist: Path, combs: int) -> tuple[Pixels, Pixels]:
    writer = CombWriter(mnist, SEED)
    windows = np.zeros((combs, CELLS, CELL[1] + 2 * MARGIN, CELL[0] + 2 * MARGIN), np.uint8)
    labels = np.zeros((combs, CELLS, 2), np.uint8)
    for at in range(combs):
        windows[at], labels[at] = writer.comb()
    return windows.reshape(-1, *windows.shape[2:]), labels.reshape(-1, 2)


def network() -> nn.Sequential:
    layers: list[nn.Module] = []
    for before, depth, stride in zip((1, *DEPTHS), DEPTHS, STRIDES, strict=False):
        side = 5 if before == 1 else 3
        layers += [
            nn.Conv2d(before, depth, side, stride, side // 2, bias=False),
            nn.BatchNorm2d(depth),
            nn.ReLU(),
        ]
    features = DEPTHS[-1] * (CELL[0] + 2 * MARGIN) * (CELL[1] + 2 * MARGIN) // int(np.prod(STRIDES)) ** 2
    head = [nn.Linear(features, HIDDEN), nn.ReLU(), nn.Linear(HIDDEN, len(CHARACTERS) + len(SQUEEZED))]
    return nn.Sequential(*layers, nn.Flatten(), nn.Dropout(0.15), *head).to(memory_format=torch.channels_last)


def train(windows: Pixels, labels: Pixels, epochs: int) -> nn.Sequential:
    torch.manual_seed(SEED)
    rng, model, steps = np.random.default_rng(SEED), network(), len(windows) // BATCH
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, 4e-3, total_steps=epochs * steps, pct_start=0.12
    )
    for epoch in range(epochs):
        total, start = 0.0, time.process_time()
        for batch in rng.permutation(len(windows))[: steps * BATCH].reshape(steps, BATCH):
            contrast = rng.uniform(0.75, 1.2, (BATCH, 1, 1)).astype(np.float32) / 255
            images = torch.from_numpy(digit_model.prepared(np.minimum(windows[batch] * contrast, 1)))
            with torch.autocast("cpu", torch.bfloat16):
                scores = model(images[:, None].contiguous(memory_format=torch.channels_last)).float()
            wanted = torch.from_numpy(labels[batch]).long()
            # Smoothed labels keep it from being sure of a form that it has never seen.
            loss = nn.functional.cross_entropy(
                scores[:, : len(CHARACTERS)], wanted[:, 0], label_smoothing=0.002
            )
            loss = loss + nn.functional.cross_entropy(scores[:, len(CHARACTERS) :], wanted[:, 1])
            optimiser.zero_grad()
            loss.backward()
            optimiser.step()
            schedule.step()
            total += loss.item()
        print(f"epoch {epoch + 1}: loss {total / steps:.4f}, {time.process_time() - start:.0f} s", flush=True)
    return model.eval()


def save(model: nn.Sequential, path: Path) -> None:
    """In NumPy's order, channels last, with each normalisation folded into its convolution."""
    layers = []
    for at in range(len(DEPTHS)):
        folded = nn.utils.fuse_conv_bn_eval(model[3 * at], model[3 * at + 1])
        layers.append((folded.weight.permute(2, 3, 1, 0), folded.bias))
    hidden, last = model[-3], model[-1]
    reordered = hidden.weight.reshape(HIDDEN, DEPTHS[-1], -1).permute(2, 1, 0).reshape(-1, HIDDEN)
    layers += [(reordered, hidden.bias), (last.weight.T, last.bias)]
    arrays = {
        f"{kind}{at}": np.ascontiguousarray(values.detach().numpy(), np.float16)
        for at, layer in enumerate(layers)
        for kind, values in zip(("weights", "biases"), layer, strict=True)
    }
    np.savez(path, **arrays)  # type: ignore[arg-type]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mnist", type=Path)
    parser.add_argument("--combs", type=int, default=70_000)
    parser.add_argument("--epochs", type=int, default=5)
    parser.add_argument("--out", type=Path, default=digit_model.WEIGHTS)
    options = parser.parse_args()
    torch.set_num_threads(1)
    save(train(*labelled_cells(options.mnist, options.combs), options.epochs), options.out)


if __name__ == "__main__":
    main()
