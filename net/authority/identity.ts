import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Entity } from '../../core/entities/entity.js';
import { takeCharacters } from '../../core/text.js';
import type { Hello } from '../wire.js';

/** Who somebody is, as the game or the server has decided. */
export interface Identity {
  /** Up to 128 printable characters. Their player is saved under it. */
  readonly id: string;
  readonly name: string;
  readonly admin?: boolean;
}

/** Somebody who is connected. */
export interface User extends Required<Identity> {
  /** Their entity, once it has spawned. */
  readonly player: Entity | undefined;
}

const MAX_NAME_CHARACTERS = 24;

export const randomHex = (bytes: number): string => bytesToHex(crypto.getRandomValues(new Uint8Array(bytes)));

/** A name with nothing in it that could upset a log or a line of text. */
export function cleanName(name: unknown): string {
  const text =
    typeof name === 'string' ? name.slice(0, 400).replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\s]+/gu, ' ') : '';
  return takeCharacters(text.trim(), MAX_NAME_CHARACTERS);
}

export const tokenOf = ({ token }: Hello): string => (typeof token === 'string' ? token : '');

export const guestNamed = (id: string, { name }: Hello): Identity => ({
  id,
  name: cleanName(name) || `Guest ${id.slice(6, 10)}`,
});

/**
 * Recognises a guest by their token, or issues one. A token is a random id and its signature, so the server stores
 * nothing for it, and nobody can make one up.
 */
export async function identifyGuest(hello: Hello, secret: string): Promise<Identity & { token: string }> {
  const key = await crypto.subtle.importKey('raw', utf8ToBytes(secret), { name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
    'verify',
  ]);
  const [, claimed = '', signature = ''] = /^(guest-[\da-f]{16})\.([\da-f]{64})$/.exec(tokenOf(hello)) ?? [];
  const id = (await crypto.subtle.verify('HMAC', key, hexToBytes(signature), utf8ToBytes(claimed)))
    ? claimed
    : `guest-${randomHex(8)}`;
  const token = `${id}.${bytesToHex(new Uint8Array(await crypto.subtle.sign('HMAC', key, utf8ToBytes(id))))}`;
  return { ...guestNamed(id, hello), token };
}
