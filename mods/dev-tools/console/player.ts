import { hookable } from 'hudsmith';
import { Submodule } from './submodule.js';

/** `DevTools.player.console`. */
@hookable('dev-tools/console')
export class ConsoleTools extends Submodule {
  /** Sets a meter, such as `health`, from 0 to 100. */
  setBar(name: string, percent: number): Promise<boolean> {
    return this.tools.run({ type: 'bars', name, value: percent });
  }

  setGodMode(value = true): Promise<boolean> {
    return this.tools.run({ type: 'godMode', value });
  }

  teleport(x: number, y: number): Promise<boolean> {
    return this.tools.run({ type: 'teleport', x, y });
  }
}

/** `DevTools.player.crafting`. */
@hookable('dev-tools/crafting')
export class CraftingTools extends Submodule {
  setFreeCrafting(value = true): Promise<boolean> {
    return this.tools.run({ type: 'freeCrafting', value });
  }

  /** The recipes that the player's character can learn. */
  getCharacterRecipes(): string[] {
    return Object.keys(this.tools.status.recipes ?? {});
  }

  isRecipeUnlocked(name: string): boolean {
    return this.tools.status.recipes?.[name] === true;
  }

  unlockRecipe(name: string): Promise<boolean> {
    return this.tools.run({ type: 'recipes', name, value: true });
  }

  lockRecipe(name: string): Promise<boolean> {
    return this.tools.run({ type: 'recipes', name, value: false });
  }
}

/** `DevTools.player.inventory`. */
@hookable('dev-tools/inventory')
export class InventoryTools extends Submodule {
  /** The names that `give` takes. */
  listItems(): string[] {
    return this.tools.status.options.items;
  }

  give(item: string, count = 1): Promise<boolean> {
    return this.tools.run({ type: 'items', value: item, count });
  }
}

/** `DevTools.player.map`. */
@hookable('dev-tools/map')
export class MapTools extends Submodule {
  revealMap(): void {
    this.tools.need('revealMap')();
  }

  clearMap(): void {
    this.tools.need('clearMap')();
  }

  hasFogOfWar(): boolean {
    return this.tools.need('fogOfWar').get();
  }

  setFogOfWar(isOn: boolean): void {
    this.tools.changeView(this.tools.need('fogOfWar'), isOn);
  }
}

/** `DevTools.player.vision`. */
@hookable('dev-tools/vision')
export class VisionTools extends Submodule {
  getVision(): string {
    return this.tools.need('vision').get();
  }

  setVision(name: string): void {
    const vision = this.tools.need('vision');
    if (!vision.options.includes(name)) throw new RangeError(`"${name}" is not one of: ${vision.options.join(', ')}.`);
    this.tools.changeView(vision, name);
  }

  /** Names the entities. */
  showLabels(isOn = true): void {
    this.tools.need('project');
    this.tools.labels.shown = isOn;
  }
}

/** `DevTools.player`, which is there while a player is. */
@hookable('dev-tools/player')
export class PlayerTools extends Submodule {
  console: ConsoleTools = new ConsoleTools(this);
  crafting: CraftingTools = new CraftingTools(this);
  inventory: InventoryTools = new InventoryTools(this);
  map: MapTools = new MapTools(this);
  vision: VisionTools = new VisionTools(this);

  isMovementPrediction(): boolean {
    return this.tools.need('movementPrediction').get();
  }

  toggleMovementPrediction(): void {
    this.tools.changeView(this.tools.need('movementPrediction'), !this.isMovementPrediction());
  }
}
