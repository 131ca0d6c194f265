import type { StringTable } from '../../core/strings.js';

/** Russian, for the chat. It is model-translated, and no native speaker has checked it. */
const ruOnline: StringTable = {
  'chat.name': 'Чат',
  'chat.description': 'Говорите со всеми игроками мира, где бы они ни были.',
  'chat.title': 'Чат',
  'chat.open': 'Открыть чат',
  'chat.placeholder': 'Напишите что-нибудь…',
  'chat.send': 'Отправить',
  'chat.close': 'Закрыть',
  'chat.empty': 'Пока никто ничего не сказал.',
  'chat.tooFast': 'Не так быстро. Повторите через {count} с.',
  'chat.offline': 'Нет соединения, сообщение не отправлено.',
  'chat.failed': 'Возможно, сообщение не отправлено: {reason}',
  'chat.config.history.label': 'Сколько строк видит новичок',
  'chat.config.maxLength.label': 'Символов в строке',
  'chat.config.perMinute.label': 'Строк в минуту на игрока',
  'chat.config.seconds.label': 'Сколько секунд видна строка',
};

export default ruOnline;
