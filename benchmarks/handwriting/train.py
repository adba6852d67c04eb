"""`python -m benchmarks.handwriting.train FOLDER` makes the reader's weights. It needs PyTorch.

FOLDER holds `mnist_train.npz` and `bhmsds.npz`, each with `x` (28 × 28 pictures, ink bright) and
`y` (the characters). docs/scanning.md says where they come from. It goes on from the weights that
are there, and starts afresh if they have been deleted.
"""

import sys
from pathlib import Path
from time import process_time

import cv2
import numpy as np
import torch
from torch import nn
from torch.nn.utils.fusion import fuse_conv_bn_eval

from benchmarks.handwriting.cells import Cells
from graders.scanning import characters
from graders.scanning.characters import CLASSES, POOLED, SIDE, framed

STEPS, BATCH = 8_500, 64
WARMING, COOLING = 400, 7_000  # the first and last steps, over which the rate rises and falls
FRESH, KEPT = 24, 150_000  # making a cell costs as much as learning from it, so each is used again
CHANNELS = (1, 24, 32, 64, 64, 128)
WEIGHTS = Path(characters.__file__).with_name("weights.npz")


def network() -> nn.Sequential:
    layers = []
    for place, channels in enumerate(CHANNELS[1:]):
        size, step = (3, 1) if place else (5, 2)
        layers.append(nn.Conv2d(CHANNELS[place], channels, size, step, size // 2, bias=False))
        layers.append(nn.BatchNorm2d(channels))
        layers += [nn.MaxPool2d(2)] if place in POOLED else []
        layers.append(nn.ReLU(inplace=True))
    last = nn.Linear(4 * CHANNELS[-1], len(CLASSES))
    return nn.Sequential(*layers, nn.Flatten(), nn.Dropout(0.1), last)


def load(net: nn.Sequential, sample: torch.Tensor) -> None:
    """Each normalisation is set to leave the sample as the saved convolution would."""
    with np.load(WEIGHTS) as stored:
        arrays = (torch.from_numpy(stored[name]).float() for name in stored.files)
        for layer in net:
            if isinstance(layer, nn.Conv2d):
                layer.weight.data.copy_(next(arrays).permute(3, 2, 0, 1))
            elif isinstance(layer, nn.BatchNorm2d):
                layer.weight.data.copy_(sample.std((0, 2, 3)))
                layer.bias.data.copy_(sample.mean((0, 2, 3)) + next(arrays))
            elif isinstance(layer, nn.Linear):
                last = next(arrays).reshape(4, -1, len(CLASSES)).permute(2, 1, 0)
                layer.weight.data.copy_(last.flatten(1))
                layer.bias.data.copy_(next(arrays))
            sample = layer(sample).detach()


def save(net: nn.Sequential) -> None:
    """With each normalisation folded into its convolution, and the channels last."""
    net.eval()
    arrays = []
    for place, layer in enumerate(net):
        if isinstance(layer, nn.Conv2d):
            fused = fuse_conv_bn_eval(layer, net[place + 1])
            arrays += [fused.weight.permute(2, 3, 1, 0), fused.bias]
    last = net[-1].weight.reshape(len(CLASSES), -1, 4).permute(2, 1, 0)
    arrays += [last.reshape(-1, len(CLASSES)), net[-1].bias]
    np.savez_compressed(WEIGHTS, *(array.detach().half().numpy() for array in arrays))
    net.train()


def main(folder: Path) -> None:
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    torch.manual_seed(0)
    cells, net = Cells(folder, seed=0), network().to(memory_format=torch.channels_last)
    if WEIGHTS.exists():
        load(net, torch.from_numpy(np.stack([framed(cells.one()[0]) for _ in range(512)]))[:, None])
    optimiser = torch.optim.AdamW(net.parameters(), 2e-3, weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.LambdaLR(
        optimiser, lambda step: min(step / WARMING, 1, (STEPS - step) / COOLING)
    )
    kept, labels = torch.empty(KEPT, 1, SIDE, SIDE), torch.empty(KEPT, dtype=torch.long)
    hardness, losses = torch.zeros(KEPT), []
    for step in range(1, STEPS + 1):
        fresh = torch.arange((step - 1) * FRESH, step * FRESH) % KEPT
        for place in fresh.tolist():
            cell, labels[place] = cells.one()
            kept[place] = torch.from_numpy(framed(cell))
        # Most cells are soon too easy to teach anything, so the hard ones come back more often.
        offered = torch.randint(min(step * FRESH, KEPT), (1024,))
        again = offered[torch.multinomial(hardness[offered] + 0.03, BATCH - FRESH)]
        chosen = torch.cat([fresh, again])
        loss = nn.functional.cross_entropy(net(kept[chosen]), labels[chosen], reduction="none")
        hardness[chosen] = loss.detach().clamp(max=0.5)
        optimiser.zero_grad()
        loss.mean().backward()
        optimiser.step()
        schedule.step()
        losses.append(loss[:FRESH].mean().item())
        if step % 500 == 0:
            save(net)
            print(f"{step}: loss {np.mean(losses[-500:]):.3f}, {process_time():.0f} s", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
