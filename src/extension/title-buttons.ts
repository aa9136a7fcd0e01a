import type * as vscode from 'vscode';

/** A button in the title bar of a quick pick, which stays open when it is pressed. */
export interface TitleButton extends vscode.QuickInputButton {
  press(): unknown;
}

/** Shows the buttons, and asks for them anew after each press. */
export function showTitleButtons(
  pick: vscode.QuickPick<vscode.QuickPickItem>,
  buttons: () => TitleButton[],
  onPressed: () => void,
): void {
  pick.buttons = buttons();
  pick.onDidTriggerButton(async (button) => {
    await (button as TitleButton).press();
    pick.buttons = buttons();
    onPressed();
  });
}
