export { attentionOf } from './attention.js';
export { byUrgency, EXCEPTION_LABELS, type Exception } from './exception.js';
export { isUnfinished, OpenGaps } from './open-gaps.js';
export { describeMove, type PlantReview, type ResourceReview, reviewPlant } from './plant-review.js';
