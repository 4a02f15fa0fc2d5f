// First come, first served, in constant time. Taking from the front of an array or a Set is not.

export class Fifo<T> {
  private front: T[] = [];
  private back: T[] = [];

  get length(): number {
    return this.front.length + this.back.length;
  }

  enqueue(item: T): void {
    this.back.push(item);
  }

  dequeue(): T | undefined {
    if (this.front.length === 0) {
      const empty = this.front;
      this.front = this.back.reverse();
      this.back = empty;
    }
    return this.front.pop();
  }
}
